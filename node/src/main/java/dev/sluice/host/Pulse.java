package dev.sluice.host;

import java.util.concurrent.TimeUnit;

/**
 * Shows that some repeated work has stopped coming round. A call that hangs or crawls throws
 * nothing, so without this the last good result would stand for ever.
 */
public final class Pulse {
  public static final int LATE_SECONDS = 10;

  private volatile long last = System.nanoTime();

  public void beat() {
    last = System.nanoTime();
  }

  public boolean isLate() {
    return System.nanoTime() - last > TimeUnit.SECONDS.toNanos(LATE_SECONDS);
  }
}
