package dev.sluice.inventory;

import dev.sluice.handler.Program;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A declared program, with its use so far. */
public final class ListedProgram {
  public final Program program;
  public final String source;

  /** When counting began for it. */
  public final Instant since;

  public final long runs;

  /** To the second. Null if it has never run. */
  public final @Nullable Instant lastRun;

  public ListedProgram(
      Program program, String source, Instant since, long runs, @Nullable Instant lastRun) {
    this.program = program;
    this.source = source;
    this.since = since;
    this.runs = runs;
    this.lastRun = lastRun;
  }

  public String name() {
    return program.name();
  }

  /** With the use of the same program on another node. */
  ListedProgram plus(ListedProgram other) {
    Instant theirs = other.lastRun;
    return new ListedProgram(
        other.program.isOpaque() ? other.program : program,
        source,
        since.isBefore(other.since) ? since : other.since,
        runs + other.runs,
        lastRun == null || (theirs != null && theirs.isAfter(lastRun)) ? theirs : lastRun);
  }
}
