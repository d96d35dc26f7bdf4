package dev.sluice.syslog;

import java.time.Duration;
import java.util.function.LongSupplier;

/**
 * Says where to go on after a lost connection. Syslog has no acknowledgement, so the last records
 * sent may or may not have arrived, and are sent again.
 */
final class ResendWindow {
  /** For the last moments of an earlier run, of whose connection nothing is known. */
  private static final int AFTER_A_START = 100;

  /** A connection that ends after so long a silence was probably ended for being idle. */
  private static final Duration QUIET = Duration.ofSeconds(20);

  private static final long NONE = Long.MAX_VALUE;

  private final int size;
  private final LongSupplier nanos;
  private boolean started;
  private long resumeAfter = NONE;
  private long beforeConnection = NONE;
  private long sentOnEarlierConnections;
  private long lastSent;
  private long lastSentAt;

  ResendWindow(int size, LongSupplier nanos) {
    this.size = size;
    this.nanos = nanos;
  }

  /** The last record that need not be sent, given the last that was. */
  long position(long remembered) {
    if (!started) {
      started = true;
      resumeAfter = Math.max(0, remembered - Math.min(size, AFTER_A_START));
    }
    return Math.min(remembered, resumeAfter);
  }

  void sent(long first, long last) {
    resumeAfter = NONE;
    beforeConnection = Math.min(beforeConnection, first - 1);
    lastSent = last;
    lastSentAt = nanos.getAsLong();
  }

  void connectionLost(boolean inGoodOrder) {
    if (beforeConnection == NONE) {
      return;
    }
    resumeAfter = Math.max(beforeConnection, lastSent - size);
    if (nanos.getAsLong() - lastSentAt >= QUIET.toNanos()) {
      // Otherwise a firewall that drops idle connections would get the same records for ever.
      resumeAfter = inGoodOrder ? lastSent : Math.max(resumeAfter, sentOnEarlierConnections);
    }
    sentOnEarlierConnections = Math.max(sentOnEarlierConnections, lastSent);
    beforeConnection = NONE;
  }
}
