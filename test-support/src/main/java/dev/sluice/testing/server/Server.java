package dev.sluice.testing.server;

import static java.util.Objects.requireNonNull;

import dev.sluice.testing.Await;
import dev.sluice.testing.Ports;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A container in a process of its own, on loopback. Set it up, then {@link #start} it. Each user in
 * {@link #USERS} has their name as their password.
 */
public abstract class Server implements AutoCloseable {
  /** The container's users, with their roles. */
  public static final Map<String, String> USERS =
      Map.of("ann", "staff", "bob", "staff", "ada", "staff", "zoe", "staff,auditor");

  private static final Set<Process> RUNNING = ConcurrentHashMap.newKeySet();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> RUNNING.forEach(Server::destroy)));
  }

  public final Flavor flavor;
  public final Path base;
  public final int port = Ports.free();
  private final List<String> jvmOptions = new ArrayList<>(Jdk.QUICK_START);
  private Path jdk;
  private @Nullable Process process;

  protected Server(Flavor flavor, String name) {
    this.flavor = flavor;
    this.jdk = flavor.jdk();
    this.base = Built.scratch(name + "-" + flavor.name().toLowerCase(Locale.ROOT));
    Disk.call(() -> Files.createDirectories(base.resolve("temp")));
    jvm(
        "-Djava.io.tmpdir=" + base.resolve("temp"),
        "-Dprobe.base=" + base,
        "-Dfile.encoding=UTF-8");
  }

  /** What follows the JVM's options on the command line. */
  protected abstract List<String> launchArguments();

  /** What the container logs once it serves. */
  protected abstract String readyLine();

  public Server jvm(String... options) {
    jvmOptions.addAll(List.of(options));
    return this;
  }

  /** Java 8 does not know the options for modules. */
  public Server on(Path otherJdk) {
    jdk = otherJdk;
    return jvm("-XX:+IgnoreUnrecognizedVMOptions");
  }

  /** With the optimizing compiler and the usual collector, as in production. */
  public Server atFullSpeed() {
    jvmOptions.removeAll(Jdk.QUICK_START);
    return this;
  }

  public Server withAgent() {
    return jvm("-javaagent:" + Built.AGENT + "=" + policyFile());
  }

  public Path policyFile() {
    return base.resolve("conf/sluice.yaml");
  }

  public Server policy(String yaml) {
    Disk.write(policyFile(), yaml);
    return this;
  }

  /** Saves a policy, and waits until it is in force. */
  public void changePolicy(String yaml) {
    Journal.Mark mark = journal().mark();
    policy(yaml);
    mark.await("policy_change");
  }

  public Path appFolder(String contextPath) {
    return base.resolve("webapps")
        .resolve(contextPath.equals("/") ? "ROOT" : contextPath.substring(1));
  }

  public Server deploy(String contextPath, WebApp app) {
    app.writeTo(appFolder(contextPath), flavor.jakarta);
    return this;
  }

  /** Also starts it again after {@link #close} or {@link #kill}. */
  public Server start() {
    int logged = log().length();
    Process started = launch();
    Await.until(
        this + " serves",
        Duration.ofMinutes(3),
        () -> log().indexOf(readyLine(), logged) >= 0 || !started.isAlive());
    if (!started.isAlive()) {
      throw new AssertionError(this + " did not start:\n" + log());
    }
    return this;
  }

  /** Starts the process without waiting for it to serve. */
  public Process launch() {
    ProcessBuilder builder =
        command(jvmOptions)
            .directory(base.toFile())
            .redirectErrorStream(true)
            .redirectOutput(Redirect.appendTo(base.resolve("console.log").toFile()));
    builder.environment().put("LC_ALL", "C.UTF-8");
    process = Disk.call(builder::start);
    RUNNING.add(process);
    return process;
  }

  protected ProcessBuilder command(List<String> options) {
    List<String> command = new ArrayList<>(List.of(Jdk.tool(jdk, "java")));
    command.addAll(options);
    command.addAll(launchArguments());
    return new ProcessBuilder(command);
  }

  /** Of the process that was started, which may be a script. */
  public long pid() {
    return requireNonNull(process).pid();
  }

  public String log() {
    return Disk.read(base.resolve("console.log"));
  }

  public Journal journal() {
    return new Journal(base.resolve("logs/sluice"));
  }

  public URI uri(String target) {
    return URI.create("http://127.0.0.1:" + port + target);
  }

  /** Sends one request on a connection of its own. */
  public Reply send(Call call) {
    try (Wire wire = new Wire(port)) {
      return wire.send(call);
    }
  }

  /** Runs a diagnostic command in the server's JVM. */
  public String jcmd(String command) {
    return Command.run(base, Jdk.tool(jdk, "jcmd"), pid(), command).out();
  }

  /** What the process has open, where the system tells. */
  public List<String> openFiles() {
    List<String> targets = new ArrayList<>();
    for (Path descriptor : Disk.list(Path.of("/proc/" + pid() + "/fd"))) {
      try {
        targets.add(Files.readSymbolicLink(descriptor).toString());
      } catch (IOException expected) {
        // It was closed in the meantime.
      }
    }
    return targets;
  }

  /** As {@code kill -9} does. */
  public void kill() {
    destroy(requireNonNull(process));
    close();
  }

  private static void destroy(Process running) {
    running.descendants().forEach(ProcessHandle::destroyForcibly);
    running.destroyForcibly();
  }

  /** Stops it in good order. */
  @Override
  public void close() {
    Process running = process;
    if (running != null) {
      running.destroy();
      Await.until(this + " stops", () -> !running.isAlive());
      RUNNING.remove(running);
    }
  }

  @Override
  public String toString() {
    return base.getFileName().toString();
  }
}
