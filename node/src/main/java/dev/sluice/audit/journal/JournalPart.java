package dev.sluice.audit.journal;

import dev.sluice.audit.record.FileHeader;
import dev.sluice.audit.record.SignedRecord;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One file of a journal, wherever it is kept: in the node's directory, or in a database. */
public interface JournalPart {
  /** What findings call it. */
  String name();

  /** Counts from 1, without gaps. */
  long number();

  /** From the first line. The caller closes it. */
  LineReader lines() throws IOException;

  /** The signed record that follows the header; null if there is none. */
  default @Nullable SignedRecord openingSignature() throws IOException {
    try (LineReader lines = lines()) {
      boolean hasHeader = lines.next();
      return hasHeader && lines.next() ? SignedRecord.of(lines.line()) : null;
    }
  }

  /** Null if the first line is not a header. */
  default @Nullable FileHeader header() throws IOException {
    try (LineReader lines = lines()) {
      return lines.next() ? FileHeader.of(lines.line()) : null;
    }
  }
}
