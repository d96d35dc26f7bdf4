package dev.sluice.cli.verify;

import dev.sluice.audit.record.Chain;
import dev.sluice.audit.record.FileHeader;
import dev.sluice.audit.record.RecordLine;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Checks one file's lines, and finds its place again after a fault, so that each is told once. */
final class FileCheck {
  private final String name;
  private final Chain start;
  private final Verification result;
  private Chain chain;

  /** After a bad seal: the seal that was due, in case only the stated one was changed. */
  private byte @Nullable [] dueLink;

  FileCheck(String name, Chain start, Verification result) {
    this.name = name;
    this.start = start;
    this.chain = start.copy();
    this.result = result;
  }

  long seq() {
    return chain.seq();
  }

  boolean isAt(Chain other) {
    return chain.isAt(other);
  }

  /** Whether this is the next record, with a good seal. Otherwise it makes a finding. */
  boolean accepts(@Nullable RecordLine line, long lineNumber) {
    long expected = chain.seq() + 1;
    if (line == null) {
      result.find(
          name,
          lineNumber,
          expected,
          "this line is not a record: it was inserted, or record " + expected + " was edited");
    } else if (line.seq > expected) {
      result.find(
          name,
          lineNumber,
          expected,
          Finding.records(expected, line.seq - 1) + " removed or moved from before this line");
      resumeAfter(line);
    } else if (line.seq < expected) {
      result.find(
          name,
          lineNumber,
          line.seq,
          "record "
              + line.seq
              + " is out of place after record "
              + chain.seq()
              + ": it was moved, repeated or inserted");
      resumeAfter(line);
    } else if (hasGoodSeal(line)) {
      result.sawGoodRecord(line.seq);
      return true;
    } else {
      result.find(
          name,
          lineNumber,
          expected,
          "record " + expected + " does not match its seal: it was edited or inserted");
    }
    return false;
  }

  void checkEndsBefore(FileHeader next) {
    long last = next.record().seq() - 1;
    if (last > chain.seq()) {
      result.find(
          name,
          0,
          chain.seq() + 1,
          "the end of the file was removed: "
              + Finding.records(chain.seq() + 1, last)
              + " missing");
    } else if (last < chain.seq()) {
      result.find(
          name,
          0,
          last + 1,
          Finding.records(last + 1, chain.seq()) + " added after the file was ended");
    } else if (dueLink == null && !Arrays.equals(chain.endOfFile(), next.previous())) {
      result.find(
          name,
          0,
          last,
          "the file was not ended after record "
              + last
              + ": its end was removed, or the next file was replaced");
    }
  }

  private boolean hasGoodSeal(RecordLine line) {
    byte[] due = line.macIn(chain);
    boolean good = Arrays.equals(due, line.mac);
    if (!good && dueLink != null) {
      chain.resume(chain.seq(), dueLink);
      good = line.isNextIn(chain);
    }
    dueLink = good ? null : due;
    chain.advance(line.mac);
    return good;
  }

  private void resumeAfter(RecordLine line) {
    if (line.seq <= start.seq() || line.seq - chain.seq() > FileKeys.LONGEST_LEAP) {
      return;
    }
    if (line.seq <= chain.seq()) {
      chain = start.copy();
    }
    while (chain.seq() < line.seq) {
      chain.advance(line.mac);
    }
  }
}
