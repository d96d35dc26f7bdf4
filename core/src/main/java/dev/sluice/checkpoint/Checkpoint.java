package dev.sluice.checkpoint;

import java.util.Locale;

/** Where a request was judged. */
enum Checkpoint {
  ENTRY,
  EXECUTION,
  PROGRAM,
  /** Before an application starts. */
  START;

  final String label = name().toLowerCase(Locale.ROOT);
}
