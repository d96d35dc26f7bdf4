package dev.sluice.cli.attach;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.sluice.cli.console.CannotRun;
import dev.sluice.text.Causes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Another JVM, through the JDK's attach API, which Java 8 keeps in a jar of its own. */
final class RunningJvm implements AutoCloseable {
  private static final String API = "com.sun.tools.attach.VirtualMachine";

  private final Class<?> api;
  private final Object jvm;

  private RunningJvm(Class<?> api, Object jvm) {
    this.api = api;
    this.jvm = jvm;
  }

  static RunningJvm connect(long pid) throws CannotRun, IOException {
    Class<?> api = api();
    // To attach sends SIGQUIT, which would end any other kind of process.
    if (!isListed(api, pid) && !hasJvmMapped(pid)) {
      throw new CannotRun("process " + pid + " is no JVM that this account can see");
    }
    return new RunningJvm(api, call(api, null, "attach", String.valueOf(pid)));
  }

  Properties properties() throws CannotRun {
    return (Properties) call(api, jvm, "getSystemProperties");
  }

  void loadAgent(Path jar, String options) throws CannotRun {
    call(api, jvm, "loadAgent", jar.toString(), options);
  }

  @Override
  public void close() throws CannotRun {
    call(api, jvm, "detach");
  }

  private static boolean isListed(Class<?> api, long pid) throws CannotRun {
    // Each is described as "provider: id command".
    List<?> listed = (List<?>) call(api, null, "list");
    return listed.stream().anyMatch(each -> each.toString().contains(": " + pid + " "));
  }

  /** A JVM is not listed if it keeps no performance data, or has a /tmp of its own. */
  private static boolean hasJvmMapped(long pid) {
    try (Stream<String> maps = Files.lines(Paths.get("/proc/" + pid + "/maps"), ISO_8859_1)) {
      return maps.anyMatch(line -> line.contains("/libjvm.so"));
    } catch (IOException | UncheckedIOException e) {
      return false;
    }
  }

  private static Class<?> api() throws CannotRun, IOException {
    URL tools = Paths.get(System.getProperty("java.home"), "../lib/tools.jar").toUri().toURL();
    try {
      return Class.forName(API, true, new URLClassLoader(new URL[] {tools}));
    } catch (ClassNotFoundException e) {
      throw new CannotRun(
          "attaching needs a JDK, and this is only a JRE; run it with a JDK's java", e);
    }
  }

  /** Returns the API itself where the method returns nothing. */
  private static Object call(Class<?> api, @Nullable Object target, String method, String... args)
      throws CannotRun {
    Class<?>[] types = new Class<?>[args.length];
    Arrays.fill(types, String.class);
    try {
      Object result = api.getMethod(method, types).invoke(target, (Object[]) args);
      return result == null ? api : result;
    } catch (ReflectiveOperationException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      throw new CannotRun("cannot attach: " + Causes.describe(cause), cause);
    }
  }
}
