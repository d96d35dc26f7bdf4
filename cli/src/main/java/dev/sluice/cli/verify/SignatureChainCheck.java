package dev.sluice.cli.verify;

import dev.sluice.audit.journal.JournalPart;
import dev.sluice.audit.journal.LineReader;
import dev.sluice.audit.journal.Retention;
import dev.sluice.audit.record.AuditRecord;
import dev.sluice.audit.record.RecordLine;
import dev.sluice.audit.record.SignedRecord;
import dev.sluice.audit.record.Span;
import dev.sluice.audit.record.VerifyingKey;
import dev.sluice.cli.verify.Coverage.State;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One pass over the files, which holds each run of records to the signed record after it. */
final class SignatureChainCheck {
  private static final byte[] RETENTION = RecordLine.eventMark(Retention.EVENT);

  private final VerifyingKey root;
  private final long firstSignedFile;
  private final Coverage result;

  /** Those that the journal has not yet been seen to hold. */
  private final Map<Long, List<ReceivedSignatures.Received>> received;

  private Span unsigned = new Span();
  private @Nullable VerifyingKey expectedKey;
  private @Nullable String fileWithoutSignature;
  private boolean headIsGone;
  private long lastFile;
  private long lastSeq;
  private long retiredUnsigned;
  private long retired;

  SignatureChainCheck(
      VerifyingKey root,
      long firstSignedFile,
      Map<Long, List<ReceivedSignatures.Received>> received,
      Coverage result) {
    this.root = root;
    this.firstSignedFile = firstSignedFile;
    this.received = received;
    this.result = result;
  }

  long lastSeq() {
    return lastSeq;
  }

  /** The highest file whose removal a covered record reports. */
  long lastRetiredFile() {
    return retired;
  }

  void through(JournalPart file, boolean isLast) throws IOException {
    if (lastFile == 0) {
      headIsGone = file.number() > firstSignedFile;
    } else if (file.number() != lastFile + 1) {
      result.find(
          file.name(),
          0,
          lastSeq + 1,
          "it follows file " + lastFile + ": a file was removed or added");
    }
    lastFile = file.number();
    SignedRecord opening = file.number() < firstSignedFile ? null : file.openingSignature();
    try (LineReader lines = file.lines()) {
      while (!result.isFull() && lines.next()) {
        if (lines.number() == 1 && opening != null) {
          checkLate(opening, file);
        }
        check(lines.line(), file, lines.number());
      }
      if (!isLast && !result.isFull() && (lines.isTorn() || lines.number() == 0)) {
        result.find(
            file.name(),
            lines.number() + 1,
            0,
            "the file is empty, or ends in a line that is not whole");
      }
    }
  }

  void finish() {
    result.add(State.NOT_YET_COVERED, unsigned.first(), unsigned.last());
    if (fileWithoutSignature != null) {
      result.find(
          fileWithoutSignature,
          2,
          0,
          "the file has no signature: it was removed, or the file was written with signing off");
    }
  }

  private void check(@Nullable RecordLine line, JournalPart file, long lineNumber) {
    if (line == null) {
      result.find(file.name(), lineNumber, lastSeq + 1, "this line is not a record");
      return;
    }
    if (lastSeq != 0 && line.seq != lastSeq + 1) {
      result.find(
          file.name(),
          lineNumber,
          lastSeq + 1,
          "record "
              + line.seq
              + " follows record "
              + lastSeq
              + ": records were removed, moved or inserted");
    }
    lastSeq = line.seq;
    SignedRecord signed = SignedRecord.of(line);
    if (file.number() < firstSignedFile) {
      result.add(State.BEFORE_SIGNING, line.seq, line.seq);
    } else if (signed != null) {
      check(signed, file, lineNumber);
    } else {
      if (lineNumber == 2) {
        fileWithoutSignature = file.name();
      }
      line.addTo(unsigned);
      AuditRecord retention = line.isEvent(RETENTION) ? line.toRecord() : null;
      if (retention != null) {
        retiredUnsigned = Math.max(retiredUnsigned, retention.event().number("file", 0));
      }
    }
  }

  /** The signed record itself is checked in its turn, and a bad one is a finding then. */
  private void checkLate(SignedRecord opening, JournalPart file) {
    boolean reachesIntoRemovedFiles =
        expectedKey == null
            && headIsGone
            && opening.lateFirst() > 0
            && (unsigned.isEmpty() || opening.lateFirst() < unsigned.first());
    State state =
        reachesIntoRemovedFiles
            ? State.UNCHECKABLE
            : opening.coversLate(unsigned) ? State.COVERED_LATE : State.BROKEN;
    if (state == State.BROKEN) {
      result.find(
          file.name(),
          2,
          unsigned.first(),
          "the records before this file do not match its signature: some were edited, removed or added");
    }
    result.add(state, unsigned.first(), unsigned.last());
    fileWithoutSignature = null;
    endSpan(state == State.COVERED_LATE);
  }

  private void check(SignedRecord signed, JournalPart file, long lineNumber) {
    long seq = signed.record().seq();
    String fault = faultOf(signed, file);
    if (fault != null) {
      result.find(file.name(), lineNumber, unsigned.isEmpty() ? seq : unsigned.first(), fault);
    } else {
      result.sawGood(signed);
    }
    result.add(
        fault == null ? State.COVERED : State.BROKEN,
        unsigned.isEmpty() ? seq : unsigned.first(),
        seq);
    List<ReceivedSignatures.Received> copies = received.get(seq);
    if (copies != null
        && copies.stream().allMatch(copy -> copy.signature.equals(signed.signature()))) {
      received.remove(seq);
      result.sawReceived(seq);
    }
    expectedKey = signed.nextKey();
    endSpan(fault == null);
  }

  private @Nullable String faultOf(SignedRecord signed, JournalPart file) {
    String name = "signed record " + signed.record().seq();
    if (!signed.isSignedByItsKey()) {
      return name + " does not match its signature: it was edited or forged";
    }
    if (expectedKey == null ? signed.pathFrom(root) == null : !expectedKey.equals(signed.key())) {
      return name
          + " was made with another key than was due: it was forged, a signed record was removed, or the signing keys were lost";
    }
    if (signed.scheme() != SignedRecord.SCHEME
        || signed.file() != file.number()
        || !signed.journal().equals(result.journal())) {
      return name + " belongs to another file, or to a later release's scheme";
    }
    return signed.covers(unsigned)
        ? null
        : unsigned.isEmpty()
            ? "the records that " + name + " covers were removed"
            : "there is no match between "
                + name
                + " and "
                + Finding.records(unsigned.first(), unsigned.last())
                + ": something there was edited, removed or inserted";
  }

  private void endSpan(boolean covered) {
    retired = covered ? Math.max(retired, retiredUnsigned) : retired;
    retiredUnsigned = 0;
    unsigned = new Span();
  }
}
