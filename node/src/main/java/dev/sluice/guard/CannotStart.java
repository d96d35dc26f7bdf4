package dev.sluice.guard;

import dev.sluice.audit.journal.JournalInUse;
import dev.sluice.text.Causes;
import dev.sluice.text.Escapes;
import org.jspecify.annotations.Nullable;

/** Sluice cannot guard anything, for a reason that the message gives on one line. */
public final class CannotStart extends Exception {
  public CannotStart(String why) {
    this(why, null);
  }

  CannotStart(String why, @Nullable Throwable cause) {
    super("Sluice cannot start: " + Escapes.terminal(why), cause, false, false);
  }

  /** Whether a server is already running with this journal. */
  public boolean isJournalInUse() {
    return Causes.has(getCause(), JournalInUse.class);
  }
}
