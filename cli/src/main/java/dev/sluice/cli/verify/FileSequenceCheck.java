package dev.sluice.cli.verify;

import static java.util.Objects.requireNonNull;

import dev.sluice.audit.journal.JournalPart;
import dev.sluice.audit.journal.LineReader;
import dev.sluice.audit.journal.Retention;
import dev.sluice.audit.journal.SealFile;
import dev.sluice.audit.record.AuditRecord;
import dev.sluice.audit.record.Chain;
import dev.sluice.audit.record.FileHeader;
import dev.sluice.audit.record.RecordLine;
import java.io.IOException;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The verifier's pass over the files: that none is missing, and that each ends where it ended. */
final class FileSequenceCheck {
  private static final byte[] RETENTION = RecordLine.eventMark(Retention.EVENT);
  private static final int LINES_PER_REPORT = 1 << 14;

  private final FileKeys keys;
  private final @Nullable Chain seal;
  private final Verification result;
  private final LongConsumer progress;
  private @Nullable FileCheck previous;
  private long previousNumber;

  private long lastRetiredFile;
  private boolean sealReached;

  FileSequenceCheck(
      Chain origin, @Nullable Chain seal, Verification result, LongConsumer progress) {
    this.keys = new FileKeys(origin);
    this.seal = seal;
    this.result = result;
    this.progress = progress;
    this.sealReached = seal != null && origin.isAt(seal);
  }

  /** The highest file whose removal a sealed record reports. */
  long lastRetiredFile() {
    return lastRetiredFile;
  }

  void through(JournalPart file, boolean isLast) throws IOException {
    try (LineReader lines = file.lines()) {
      boolean hasLines = lines.next();
      FileHeader header = hasLines ? FileHeader.of(lines.line()) : null;
      result.sawFile(header);
      if (!hasLines && isLast && seal != null && file.number() > seal.file()) {
        result.sawTornTail(); // The writer had only just made it.
        return;
      }
      checkNumber(file, header);
      Chain chain = header == null ? null : keys.before(header, file.number());
      if (header == null || chain == null) {
        result.find(
            file.name(),
            hasLines ? 1 : 0,
            previous == null ? 0 : previous.seq() + 1,
            hasLines
                ? "the file's first record was removed or edited, so none of its records can be checked"
                : "the file was emptied");
        previous = null;
      } else {
        checkJoin(file, header);
        previous = new FileCheck(file.name(), chain, result);
        checkLines(lines, previous);
        checkEnd(file, lines, isLast);
      }
      previousNumber = file.number();
      progress.accept(lines.number() % LINES_PER_REPORT);
    }
  }

  void checkTail(JournalPart last) {
    if (seal == null) {
      result.find(
          SealFile.NAME, 0, 0, "missing or damaged, so records may have been removed from the end");
    } else if (!sealReached && previous != null && previous.seq() < seal.seq()) {
      result.find(
          last.name(),
          0,
          previous.seq() + 1,
          "the newest records were removed: "
              + Finding.records(previous.seq() + 1, seal.seq())
              + " missing");
    } else if (!sealReached && result.intact()) {
      result.find(
          SealFile.NAME,
          0,
          seal.seq(),
          "does not match record "
              + seal.seq()
              + ": it was forged, or records were removed from the end");
    }
  }

  private void checkNumber(JournalPart file, @Nullable FileHeader header) {
    if (previousNumber == 0 || file.number() == previousNumber + 1) {
      return;
    }
    long firstMissing = previous == null ? 0 : previous.seq() + 1;
    if (file.number() == previousNumber) {
      result.find(file.name(), 0, 0, "there is more than one file number " + file.number());
    } else {
      String held =
          firstMissing == 0 || header == null
              ? ""
              : ", with " + Finding.records(firstMissing, header.record().seq() - 1);
      result.find(
          file.name(),
          0,
          firstMissing,
          (file.number() - previousNumber - 1) + " file(s) missing before this one" + held);
    }
    previous = null;
  }

  private void checkJoin(JournalPart file, FileHeader header) {
    if (previous != null) {
      previous.checkEndsBefore(header);
    } else if (file.number() == 1 && header.record().seq() != 1) {
      result.find(file.name(), 1, 1, "the first file does not begin with record 1");
    }
  }

  private void checkLines(LineReader lines, FileCheck check) throws IOException {
    do {
      RecordLine line = lines.line();
      if (check.accepts(line, lines.number())) {
        noteSealed(requireNonNull(line), check);
      }
      if (lines.number() % LINES_PER_REPORT == 0) {
        progress.accept(LINES_PER_REPORT);
      }
    } while (!result.isFull() && lines.next());
  }

  private void noteSealed(RecordLine line, FileCheck check) {
    sealReached |= seal != null && check.isAt(seal);
    AuditRecord retention = line.isEvent(RETENTION) ? line.toRecord() : null;
    if (retention != null) {
      lastRetiredFile = Math.max(lastRetiredFile, retention.event().number("file", 0));
    }
  }

  private void checkEnd(JournalPart file, LineReader lines, boolean isLast) {
    if (lines.isTorn() && isLast) {
      result.sawTornTail();
    } else if (lines.isTorn()) {
      result.find(file.name(), lines.number() + 1, 0, "the file ends in a line that is not whole");
    }
  }
}
