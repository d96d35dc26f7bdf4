package dev.sluice.agent;

import dev.sluice.agent.hook.Instrumenter;
import dev.sluice.guard.CannotStart;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.AccessController;
import java.security.PrivilegedAction;
import java.security.ProtectionDomain;
import org.jspecify.annotations.Nullable;

/**
 * JVMs that are no server, and get the agent only because they share a server's {@code JAVA_OPTS}
 * or {@code JAVA_TOOL_OPTIONS}.
 */
final class Bystanders {
  private static final String TOMCATS_SCRIPTS =
      "org\\.apache\\.catalina\\.(startup\\.Bootstrap( .*)? (stop|configtest)"
          + "|(startup\\.Tool|util\\.ServerInfo)( .*)?)";

  private Bystanders() {}

  /** Tomcat's other scripts, the JDK's tools and Sluice's own command never touch the journal. */
  static boolean isKnownOne() {
    String command = System.getProperty("sun.java.command", "");
    String classPath = System.getProperty("java.class.path", "");
    String toolsHome = System.getProperty("application.home");
    return command.matches(TOMCATS_SCRIPTS)
        || (toolsHome != null
            && System.getProperty("java.home", "").startsWith(toolsHome)
            && command.matches("(?s)([\\w.]+/)?(sun|com\\.sun|jdk)\\..*"))
        || (classPath.matches("(.*[/\\\\])?sluice\\.jar") && command.startsWith(classPath));
  }

  /**
   * Lets any other JVM run beside the server that has the journal. One that turns out to be a
   * server too is stopped before it has a servlet.
   */
  static void standBy(CannotStart why, Instrumentation instrumentation) throws CannotStart {
    if (Instrumenter.seesContainer(instrumentation)) {
      throw why;
    }
    String message = String.valueOf(why.getMessage());
    instrumentation.addTransformer(
        new ClassFileTransformer() {
          @Override
          public byte @Nullable [] transform(
              @Nullable ClassLoader loader,
              @Nullable String name,
              @Nullable Class<?> redefined,
              @Nullable ProtectionDomain domain,
              byte[] bytes) {
            if (name != null
                && (name.endsWith("/servlet/Servlet") || name.endsWith("/servlet/Filter"))) {
              halt(message);
            }
            return null;
          }
        });
  }

  /** Not by exit, whose hooks could wait for the class that this thread is loading. */
  private static void halt(String message) {
    System.err.println(message);
    AccessController.doPrivileged(
        (PrivilegedAction<Boolean>)
            () -> {
              Runtime.getRuntime().halt(1);
              return true;
            });
  }
}
