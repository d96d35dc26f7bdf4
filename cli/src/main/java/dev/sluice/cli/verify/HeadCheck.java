package dev.sluice.cli.verify;

import dev.sluice.audit.journal.JournalFile;
import dev.sluice.audit.journal.LineReader;
import dev.sluice.audit.journal.Retention;
import dev.sluice.audit.record.FileHeader;
import dev.sluice.audit.record.RetentionTerms;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;

/**
 * Tells retention from a cut head. A retention record alone proves nothing, since an intruder can
 * seal one with the current key. But each removed file leaves its header, sealed with a key that is
 * long gone, which says when the file was begun and how long it was to be kept.
 */
final class HeadCheck {
  private final Path directory;
  private final FileKeys keys;
  private final RetentionTerms agreed;
  private final Instant now;
  private final Verification result;

  HeadCheck(
      Path directory, FileKeys keys, RetentionTerms agreed, Instant now, Verification result) {
    this.directory = directory;
    this.keys = keys;
    this.agreed = agreed;
    this.now = now;
    this.result = result;
  }

  void check(JournalFile oldest, long lastRetiredFile) throws IOException {
    long removed = oldest.number() - 1;
    long accounted = accountFor(removed);
    if (accounted < removed) {
      result.find(
          oldest.name(),
          0,
          0,
          "the oldest records were removed: file "
              + (accounted + 1)
              + " is missing, and retention did not remove it");
    } else if (lastRetiredFile < removed && !result.isFull()) {
      result.find(
          oldest.name(),
          0,
          0,
          "the oldest records were removed: no record reports the removal of file " + removed);
    }
  }

  /** How many of the first files have left a genuine header. */
  private long accountFor(long removed) throws IOException {
    Path headers = directory.resolve(Retention.HEADERS);
    if (removed <= 0 || !Files.exists(headers)) {
      return 0;
    }
    long accounted = 0;
    try (LineReader lines = new LineReader(headers)) {
      while (accounted < removed && lines.next()) {
        FileHeader header = FileHeader.of(lines.line());
        if (header != null && header.number() == accounted + 1 && keys.sealed(header)) {
          accounted++;
          checkWasDue(header, lines.number());
        }
      }
    }
    return accounted;
  }

  private void checkWasDue(FileHeader header, long line) {
    Instant begun = header.record().time();
    if (!header.terms().permitsRemoval(begun, now) && !agreed.permitsRemoval(begun, now)) {
      String term =
          header.terms().days() > 0 ? "for " + header.terms().days() + " days" : "for ever";
      result.find(
          Retention.HEADERS,
          line,
          header.record().seq(),
          "file "
              + header.number()
              + " was removed too soon: it was started at "
              + begun
              + ", to be kept "
              + term);
    }
  }
}
