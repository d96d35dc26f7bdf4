package dev.sluice.cli.verify;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.audit.record.SignedRecord;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/**
 * What {@link SignatureVerifier} found: which records the signatures prove, and which they do not.
 */
public final class Coverage {
  public enum State {
    /** Written before the first signature of this key. */
    BEFORE_SIGNING,
    COVERED,
    /**
     * Signed at the beginning of a later file, as after a crash. Until then they were not proof.
     */
    COVERED_LATE,
    /** Their signature also covers records that retention has removed, so it cannot be checked. */
    UNCHECKABLE,
    /** They do not match their signature. */
    BROKEN,
    NOT_YET_COVERED;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Consecutive records in one state. */
  public static final class Range {
    public final State state;
    public final long first;
    public final long last;

    private Range(State state, long first, long last) {
      this.state = state;
      this.first = first;
      this.last = last;
    }
  }

  private final List<Finding> findings = new ArrayList<>();
  private final List<Range> ranges = new ArrayList<>();
  private final SignedRecord first;
  private SignedRecord last;
  private long receivedMatched;
  private boolean headAccountedFor;

  Coverage(SignedRecord first) {
    this.first = first;
    this.last = first;
  }

  public List<Finding> findings() {
    return Collections.unmodifiableList(findings);
  }

  /** All records that were read, in order. */
  public List<Range> ranges() {
    return Collections.unmodifiableList(ranges);
  }

  public String journal() {
    return first.journal();
  }

  /** The last good signed record. */
  public AuditRecord lastSigned() {
    return last.record();
  }

  /** The highest signed record from elsewhere that the journal also holds; 0 if there is none. */
  public long receivedMatched() {
    return receivedMatched;
  }

  /** Whether signed records vouch for the removal of what came before the first record. */
  public boolean isHeadAccountedFor() {
    return headAccountedFor;
  }

  void accountForHead() {
    headAccountedFor = true;
  }

  void add(State state, long from, long to) {
    Range before = ranges.isEmpty() ? null : ranges.get(ranges.size() - 1);
    if (before != null && before.state == state && before.last + 1 == from) {
      ranges.set(ranges.size() - 1, new Range(state, before.first, to));
    } else if (from > 0) {
      ranges.add(new Range(state, from, to));
    }
  }

  void sawGood(SignedRecord signed) {
    last = signed;
  }

  void sawReceived(long seq) {
    receivedMatched = seq;
  }

  void find(String file, long line, long seq, String message) {
    if (!isFull()) {
      findings.add(new Finding(file, line, seq, message));
    }
  }

  boolean isFull() {
    return findings.size() >= Verification.MOST_FINDINGS;
  }
}
