package dev.sluice.cli.records;

import dev.sluice.audit.record.AuditRecord;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Records, streamed from a journal or a copy of one. */
public interface RecordSource extends Closeable {
  /** The next record, or null at the end. A later call finds what has been added since. */
  @Nullable AuditRecord next() throws IOException;

  /** Passes over the records that are there now, before the first {@link #next}. */
  void skipToEnd() throws IOException;

  /** How many lines were skipped because they are not records. */
  long damagedLines();
}
