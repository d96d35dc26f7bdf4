package dev.sluice.audit.journal;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Whether the journal takes records, as last seen by its writer. Immutable. */
public final class JournalHealth {
  private final Instant since;
  private final @Nullable String cause;
  private final long waiting;
  private final long lost;
  private final long failures;

  JournalHealth(Instant since, @Nullable String cause, long waiting, long lost, long failures) {
    this.since = since;
    this.cause = cause;
    this.waiting = waiting;
    this.lost = lost;
    this.failures = failures;
  }

  /** False from a failed write or sync until one succeeds. Both are tried many times a second. */
  public boolean isWritable() {
    return cause == null;
  }

  /** When the journal last became writable, or stopped being so. */
  public Instant since() {
    return since;
  }

  /** Why it cannot be written; null while it can. Escape it before showing it. */
  public @Nullable String cause() {
    return cause;
  }

  /** How often it has stopped being writable since the start. */
  public long failures() {
    return failures;
  }

  /** How many records wait in memory, to be written when that works again. */
  public long waiting() {
    return waiting;
  }

  /** How many records have been given up since the start, in all outages together. */
  public long lost() {
    return lost;
  }
}
