package dev.sluice.audit.journal;

import java.util.concurrent.TimeUnit;

/**
 * So many bytes an hour, earned evenly, and no more than an hour's worth at once. Not thread-safe.
 */
final class ByteAllowance {
  private static final double HOUR_MILLIS = TimeUnit.HOURS.toMillis(1);

  /** Lists stop this far short of the end, so that the counts of what they miss need not wait. */
  private static final int PART_FOR_COUNTS = 16;

  private final long perHour;
  private double left;
  private long earnedUntil;

  /** 0 sets no limit. */
  ByteAllowance(long perHour) {
    this.perHour = perHour;
    this.left = (double) perHour;
  }

  boolean allowsListing(long millis) {
    return perHour == 0 || leftAt(millis) > (double) perHour / PART_FOR_COUNTS;
  }

  boolean allowsCounting(long millis) {
    return perHour == 0 || leftAt(millis) > 0;
  }

  void spend(int bytes) {
    left = Math.max(left - bytes, (double) -perHour);
  }

  private double leftAt(long millis) {
    long passed = millis - earnedUntil;
    // Threads read the clock before they come here, so only a large step back is the clock's own.
    if (passed > 0 || passed < -1000) {
      left =
          Math.min(
              (double) perHour,
              left + (double) Math.max(0, passed) * (double) perHour / HOUR_MILLIS);
      earnedUntil = millis;
    }
    return left;
  }
}
