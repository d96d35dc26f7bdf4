package dev.sluice.boot;

import org.jspecify.annotations.Nullable;

/** Work that waits until the server has set the JVM up, which shows when it deploys or serves. */
public final class ServerReady {
  private static volatile @Nullable Runnable waiting;

  private ServerReady() {}

  public static void then(Runnable work) {
    waiting = work;
  }

  /** Only the first call does anything. */
  public static void now() {
    Runnable work = waiting == null ? null : take();
    if (work != null) {
      work.run();
    }
  }

  private static synchronized @Nullable Runnable take() {
    Runnable work = waiting;
    waiting = null;
    return work;
  }
}
