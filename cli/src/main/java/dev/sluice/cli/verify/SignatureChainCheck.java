package dev.sluice.cli.verify;

import dev.sluice.audit.journal.JournalPart;
import dev.sluice.audit.journal.LineReader;
import dev.sluice.audit.journal.Retention;
import dev.sluice.audit.record.AuditRecord;
import dev.sluice.audit.record.Damage;
import dev.sluice.audit.record.RecordLine;
import dev.sluice.audit.record.SignedRecord;
import dev.sluice.audit.record.Span;
import dev.sluice.audit.record.VerifyingKey;
import dev.sluice.cli.verify.Coverage.State;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One pass over the files, which holds each run of records to the signed record after it. */
final class SignatureChainCheck {
  private static final byte[] RETENTION = RecordLine.eventMark(Retention.EVENT);

  private static final byte[] DAMAGE = RecordLine.eventMark(Damage.EVENT);

  private final Deque<SignedStretch> ahead;
  private final Set<VerifyingKey> trusted;
  private final long firstSignedFile;
  private final String firstSigned;
  private final Coverage result;

  /** Those that the journal has not yet been seen to hold. */
  private final Map<Long, List<ReceivedSignatures.Received>> received;

  private Span unsigned = new Span();
  private @Nullable VerifyingKey expectedKey;
  private SignedStretch stretch;

  /** The first of {@link #unsigned} that is in a file without signatures; 0 if none is. */
  private long writtenUnsignedFrom;

  private boolean beginsAfterLostKeys;
  private long firstOfStretch;
  private boolean headIsGone;
  private long lastFile;
  private long lastSeq;
  private long retiredUnsigned;
  private long retired;

  SignatureChainCheck(
      List<SignedStretch> stretches,
      Set<VerifyingKey> trusted,
      Map<Long, List<ReceivedSignatures.Received>> received,
      Coverage result) {
    this.ahead = new ArrayDeque<>(stretches);
    this.stretch = ahead.remove();
    this.trusted = trusted;
    this.firstSignedFile = stretch.firstFile();
    this.firstSigned = stretch.oldest.name();
    this.received = received;
    this.result = result;
  }

  long lastSeq() {
    return lastSeq;
  }

  /**
   * Whether the first key that is here took over from another, so that earlier files were signed.
   */
  boolean beginsAfterLostKeys() {
    return beginsAfterLostKeys;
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
    if (!ahead.isEmpty() && ahead.element().oldest == file) {
      changeKey(file);
    }
    SignedRecord opening = file.number() < firstSignedFile ? null : file.openingSignature();
    try (LineReader lines = file.lines()) {
      while (!result.isFull() && lines.next()) {
        if (lines.number() == 1 && opening != null && isTrusted()) {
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
    addUnsigned(State.NOT_YET_COVERED);
    endStretch();
    Coverage.Range first = result.ranges().isEmpty() ? null : result.ranges().get(0);
    if (beginsAfterLostKeys && first != null && first.state == State.BEFORE_SIGNING) {
      result.find(
          firstSigned,
          0,
          first.first,
          "no key covers "
              + Finding.records(first.first, first.last)
              + ", although they were once signed: their signatures were removed or damaged");
    }
  }

  private boolean isTrusted() {
    return trusted.contains(stretch.root);
  }

  private void changeKey(JournalPart file) {
    if (!unsigned.isEmpty()) {
      result.find(
          file.name(),
          0,
          unsigned.first(),
          "no key covers "
              + Finding.records(unsigned.first(), unsigned.last())
              + ": the signing keys were lost before they were signed, or their signature was removed");
      addUnsigned(State.NO_KEY);
    }
    endSpan(false);
    endStretch();
    stretch = ahead.remove();
    expectedKey = null;
    firstOfStretch = 0;
  }

  private void endStretch() {
    if (isTrusted()) {
      result.used(stretch.root);
    } else {
      result.find(
          stretch.oldest.name(),
          2,
          firstOfStretch,
          "no key that was given covers "
              + Finding.records(firstOfStretch, lastSeq)
              + ": they claim the public key "
              + stretch.root.fingerprint()
              + ". If the node lost its signing keys, add that key; otherwise they were forged");
    }
  }

  private void addUnsigned(State state) {
    if (writtenUnsignedFrom == 0) {
      result.add(state, unsigned.first(), unsigned.last());
    } else {
      result.add(state, unsigned.first(), writtenUnsignedFrom - 1);
      result.add(state, writtenUnsignedFrom, unsigned.last(), true);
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
      beginsAfterLostKeys |= signed != null;
      return;
    }
    firstOfStretch = firstOfStretch == 0 ? line.seq : firstOfStretch;
    if (!isTrusted()) {
      result.add(State.NO_KEY, line.seq, line.seq);
      received.remove(line.seq);
    } else if (signed != null) {
      check(signed, file, lineNumber);
    } else {
      if (lineNumber == 2 && writtenUnsignedFrom == 0) {
        writtenUnsignedFrom = line.seq - 1;
      }
      AuditRecord damage =
          line.isEvent(DAMAGE) && file.number() == firstSignedFile ? line.toRecord() : null;
      beginsAfterLostKeys |= damage != null && Damage.isOfLostKeys(damage.event());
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
    addUnsigned(state);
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
    if (expectedKey == null
        ? signed.pathFrom(stretch.root) == null
        : !expectedKey.equals(signed.key())) {
      return name
          + " was made with another key than was due: it was forged, or a signed record was removed";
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
    writtenUnsignedFrom = 0;
    unsigned = new Span();
  }
}
