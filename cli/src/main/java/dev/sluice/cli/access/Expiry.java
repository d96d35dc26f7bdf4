package dev.sluice.cli.access;

import java.time.Instant;

/** A moment at which an answer changes with no edit, and what runs out then. */
public final class Expiry {
  public final Instant time;

  /** Such as "user:eve in Planners". */
  public final String cause;

  Expiry(Instant time, String cause) {
    this.time = time;
    this.cause = cause;
  }
}
