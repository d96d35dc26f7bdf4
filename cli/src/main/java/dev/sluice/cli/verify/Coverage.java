package dev.sluice.cli.verify;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.audit.record.SignedRecord;
import dev.sluice.audit.record.VerifyingKey;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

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
    /** No key that was given can speak for them. That is a finding. */
    NO_KEY,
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

    /** Whether their files were written without signatures, as release 0.1.0 writes them. */
    public final boolean writtenUnsigned;

    private Range(State state, long first, long last, boolean writtenUnsigned) {
      this.writtenUnsigned = writtenUnsigned;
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
  private final Set<VerifyingKey> keysUsed = new HashSet<>();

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

  /** Those of the given keys that have signed a part of this journal. */
  public Set<VerifyingKey> keysUsed() {
    return Collections.unmodifiableSet(keysUsed);
  }

  /** Whether the newest files have no signatures. They look the same if those were stripped. */
  public boolean endsUnsigned() {
    return ranges.stream()
        .anyMatch(range -> range.state == State.NOT_YET_COVERED && range.writtenUnsigned);
  }

  void used(VerifyingKey key) {
    keysUsed.add(key);
  }

  void accountForHead() {
    headAccountedFor = true;
  }

  void add(State state, long from, long to) {
    add(state, from, to, false);
  }

  void add(State state, long from, long to, boolean writtenUnsigned) {
    Range before = ranges.isEmpty() ? null : ranges.get(ranges.size() - 1);
    if (before != null
        && before.state == state
        && before.writtenUnsigned == writtenUnsigned
        && before.last + 1 == from) {
      ranges.set(ranges.size() - 1, new Range(state, before.first, to, writtenUnsigned));
    } else if (from > 0 && to >= from) {
      ranges.add(new Range(state, from, to, writtenUnsigned));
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
