package dev.sluice.boot;

import org.jspecify.annotations.Nullable;

/** The agent's start, where it has to wait until the JVM's launcher has done its own set-up. */
public final class DeferredStart {
  private static @Nullable Runnable waiting;

  private DeferredStart() {}

  public static synchronized void set(Runnable start) {
    waiting = start;
  }

  /** Only the first call does anything. */
  public static synchronized void run() {
    Runnable start = waiting;
    waiting = null;
    if (start != null) {
      start.run();
    }
  }
}
