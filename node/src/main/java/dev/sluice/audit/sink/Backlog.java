package dev.sluice.audit.sink;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Tells a sink that is stuck or slow from one that is busy. A call that hangs throws nothing, so
 * this goes only by what the sink has taken, and records that it takes again are no progress.
 */
final class Backlog {
  private static final long STUCK_SECONDS = 10;
  private static final long SLOW_SECONDS = 60;

  private long highest = -1;
  private long movedAt;

  /** A record that was waiting at {@link #awaitedSince}. */
  private long awaited = -1;

  private long awaitedSince;
  private volatile @Nullable String trouble;

  /** Called often, by one thread. */
  void observe(long taken, long available, long millis) {
    if (taken > highest || taken >= available || millis < movedAt) {
      highest = Math.max(highest, taken);
      movedAt = millis;
    }
    if (taken >= awaited || millis < awaitedSince) {
      awaited = available;
      awaitedSince = millis;
    }
    if (millis - movedAt >= 1000 * STUCK_SECONDS) {
      trouble = "it has taken no new record since " + Instant.ofEpochSecond(movedAt / 1000);
    } else if (millis - awaitedSince >= 1000 * SLOW_SECONDS) {
      trouble = "it has yet to take records from " + Instant.ofEpochSecond(awaitedSince / 1000);
    } else {
      trouble = null;
    }
  }

  /** Null while it keeps up. */
  @Nullable String trouble() {
    return trouble;
  }
}
