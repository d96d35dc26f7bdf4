package dev.sluice.testing;

import static java.util.Objects.requireNonNull;

import dev.sluice.testing.ldap.TestCertificate;
import dev.sluice.testing.server.Command;
import dev.sluice.testing.server.Disk;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A real rsyslog with its default limits, which takes only TLS, from a client that it trusts. */
public final class Rsyslog implements AutoCloseable {
  private final int port = Ports.free();
  private final Path program;
  private final Path folder;
  private @Nullable Process process;

  public Rsyslog(Path program, Path folder) throws IOException {
    this.program = program;
    this.folder = folder;
    for (String name : List.of("localhost", "node")) {
      openssl(
          "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=%1$s -addext subjectAltName=DNS:%1$s -keyout %1$s.key -out %1$s.pem"
              .formatted(name));
    }
    openssl("pkcs12 -export -in node.pem -inkey node.key -out node.p12 -passout pass:horse");
    TestCertificate.writeSecret(folder.resolve("password"), "horse\n");
    Disk.write(
        folder.resolve("rsyslog.conf"),
        """
        global(processInternalMessages="on" workDirectory="%1$s"
          defaultNetstreamDriverCAFile="%1$s/node.pem"
          defaultNetstreamDriverCertFile="%1$s/localhost.pem"
          defaultNetstreamDriverKeyFile="%1$s/localhost.key")
        module(load="imtcp" streamDriver.name="gtls" streamDriver.mode="1"
          streamDriver.authMode="x509/certvalid")
        input(type="imtcp" address="127.0.0.1" port="%2$d" ruleset="sluice")
        template(name="line" type="string"
          string="%%app-name%% %%syslogfacility%% %%syslogseverity-text%% %%msgid%% %%msg%%\\n")
        ruleset(name="sluice") { action(type="omfile" file="%1$s/received" template="line") }
        action(type="omfile" file="%1$s/own")
        """
            .formatted(folder, port));
    start();
  }

  /** The policy's {@code syslog} key, for a node that calls it by this name. */
  public String settings(String host) {
    return "syslog: {address: 'tls://%2$s:%3$d', ca-file: %1$s/localhost.pem, key-store: %1$s/node.p12, password-file: %1$s/password}\n"
        .formatted(folder, host, port);
  }

  public void start() throws IOException {
    dropHalfLine();
    process =
        new ProcessBuilder(program.toString(), "-n", "-iNONE", "-f", folder + "/rsyslog.conf")
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    Await.until(
        "rsyslog listens",
        () -> {
          new Socket(InetAddress.getLoopbackAddress(), port).close();
          return true;
        });
  }

  /** From now on the kernel takes what is sent, and rsyslog never sees it. */
  public void freeze() {
    run("sh", "-c", "kill -STOP " + requireNonNull(process).pid());
  }

  public Path received() {
    return folder.resolve("received");
  }

  /** What rsyslog has said of itself and its peers. */
  public String ownLog() {
    return Disk.read(folder.resolve("own"));
  }

  public List<String> lines() {
    String text = Files.exists(received()) ? Disk.read(received()) : "";
    return text.substring(0, text.lastIndexOf('\n') + 1).lines().toList();
  }

  /** In good order, so that all it has to say is written. */
  public void stop() {
    requireNonNull(process).destroy();
    process.onExit().join();
  }

  @Override
  public void close() {
    requireNonNull(process).destroyForcibly().onExit().join();
  }

  /** A kill can leave one. */
  private void dropHalfLine() throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(received().toFile(), "rw")) {
      for (long end = file.length(); end > 0; end--) {
        file.seek(end - 1);
        if (file.read() == '\n') {
          return;
        }
        file.setLength(end - 1);
      }
    }
  }

  private void openssl(String args) {
    run((Object[]) ("openssl " + args).split(" ", -1));
  }

  private void run(Object... words) {
    Command command = Command.run(folder, words);
    if (command.status() != 0) {
      throw new AssertionError(command);
    }
  }
}
