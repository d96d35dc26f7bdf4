package dev.sluice.boot;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** Where hooked code finds the agent. */
public final class Hooks {
  private static volatile @Nullable Checks checks;
  private static volatile @Nullable Checks privileged;

  private Hooks() {}

  /** Comes before any class is hooked. Only the first call counts. */
  public static synchronized void install(Checks agent) {
    if (checks == null) {
      checks = agent;
      privileged = new PrivilegedChecks(agent);
    }
  }

  public static Checks checks() {
    return requireNonNull(
        System.getSecurityManager() == null ? checks : privileged, "Sluice's agent is not running");
  }
}
