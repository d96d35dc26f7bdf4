package dev.sluice.agent.protect;

import java.util.regex.Pattern;

/**
 * Recognizes work that no application chose: a pool testing a connection, the container checking a
 * password, Sluice writing its journal. None of it calls back into an application.
 *
 * <p>It reads the stack, which is slow, so it is asked only when a refusal is otherwise certain.
 */
final class Housekeeping {
  private static final Pattern CLASSES =
      Pattern.compile(
          String.join(
              "|",
              "dev\\.sluice\\.(audit|host|guard|reload|monitor|postgres|request|boot\\.PrivateLoader)\\b.*",
              ".*\\.hikari\\.pool\\.PoolBase",
              ".*\\.tomcat\\.jdbc\\.pool\\.PooledConnection",
              ".*\\.dbcp2?\\.PoolableConnectionFactory",
              "org\\.jboss\\.jca\\.adapters\\.jdbc\\.[\\w.]+ManagedConnectionFactory",
              "org\\.wildfly\\.security\\.auth\\.realm\\..*",
              "org\\.apache\\.catalina\\.(realm\\.\\w+Realm|session\\.\\w+Store)",
              "org\\.eclipse\\.jetty\\.security\\.\\w+LoginService"));

  private Housekeeping() {}

  static boolean isInProgress() {
    for (StackTraceElement frame : new Throwable().getStackTrace()) {
      if (CLASSES.matcher(frame.getClassName()).matches()) {
        return true;
      }
    }
    return false;
  }
}
