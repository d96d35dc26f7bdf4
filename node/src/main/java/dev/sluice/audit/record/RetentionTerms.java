package dev.sluice.audit.record;

import java.time.Instant;

/** How long journal files are kept. A limit of 0 is no limit. */
public final class RetentionTerms {
  public static final RetentionTerms FOR_EVER = new RetentionTerms(0, 0);

  private final int days;
  private final long bytes;

  public RetentionTerms(int days, long bytes) {
    this.days = days;
    this.bytes = bytes;
  }

  public int days() {
    return days;
  }

  public long bytes() {
    return bytes;
  }

  public boolean hasLimit() {
    return days > 0 || bytes > 0;
  }

  /** A file holds one UTC day at most, so its age counts from the end of the day it was begun. */
  public boolean isTooOld(Instant begun, Instant now) {
    return days > 0
        && Timestamps.day(now.toEpochMilli()) - Timestamps.day(begun.toEpochMilli()) > days;
  }

  /** A limit on size excuses any removal, since anyone who can write records can exceed it. */
  public boolean permitsRemoval(Instant begun, Instant now) {
    return bytes > 0 || isTooOld(begun, now);
  }

  public boolean isTooLarge(long totalBytes) {
    return bytes > 0 && totalBytes > bytes;
  }
}
