package dev.sluice.launch;

import java.io.File;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.instrument.Instrumentation;
import java.lang.reflect.InvocationTargetException;
import java.net.JarURLConnection;
import java.net.URL;
import java.util.jar.JarFile;
import org.jspecify.annotations.Nullable;

/**
 * Starts the agent in three layers: this class on the system loader, {@code dev.sluice.boot} where
 * the JDK's own classes can call it, and all the rest in a loader that no application can reach.
 *
 * <p>Under a security manager this class may do no more than read its own jar.
 */
public final class Launcher {
  private static @Nullable File jar;

  private Launcher() {}

  public static void premain(@Nullable String policy, Instrumentation instrumentation) {
    try {
      start(policy, instrumentation, false);
    } catch (Exception | LinkageError e) {
      // To throw would bury the reason beneath the JVM's own fatal error report.
      System.err.println(reasonOf(e));
      System.exit(1);
    }
  }

  public static void agentmain(@Nullable String policy, Instrumentation instrumentation)
      throws Exception {
    String account;
    try {
      account = "ok\n" + start(policy, instrumentation, true);
    } catch (Exception | LinkageError e) {
      account = "failed\n" + reasonOf(e);
    }
    bootLayer(instrumentation).getMethod("report", String.class).invoke(null, account);
  }

  private static synchronized Object start(
      @Nullable String policy, Instrumentation instrumentation, boolean attaching)
      throws Exception {
    return bootLayer(instrumentation)
        .getMethod("startAgent", File.class, String.class, Instrumentation.class, boolean.class)
        .invoke(null, jar, policy == null ? "" : policy, instrumentation, attaching);
  }

  private static synchronized Class<?> bootLayer(Instrumentation instrumentation) throws Exception {
    if (jar == null) {
      URL self = Launcher.class.getResource("Launcher.class");
      File own = new File(((JarURLConnection) self.openConnection()).getJarFileURL().toURI());
      instrumentation.appendToBootstrapClassLoaderSearch(new JarFile(own));
      jar = own;
    }
    // The system loader asks the bootstrap loader first. It is not this class's own under JBoss
    // Modules' -javaagent.
    return Class.forName("dev.sluice.boot.PrivateLoader", true, ClassLoader.getSystemClassLoader());
  }

  private static String reasonOf(Throwable failure) {
    Throwable cause = failure;
    while (cause instanceof InvocationTargetException && cause.getCause() != null) {
      cause = cause.getCause();
    }
    if (cause.getClass().getSimpleName().equals("CannotStart")) {
      return String.valueOf(cause.getMessage());
    }
    StringWriter trace = new StringWriter();
    cause.printStackTrace(new PrintWriter(trace));
    return "Sluice cannot start: " + trace;
  }
}
