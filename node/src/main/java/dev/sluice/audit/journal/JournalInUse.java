package dev.sluice.audit.journal;

import java.io.IOException;

/** Another Sluice is writing the journal. */
public final class JournalInUse extends IOException {
  JournalInUse(String message) {
    super(message);
  }
}
