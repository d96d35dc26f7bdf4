package dev.sluice.cli.verify;

import dev.sluice.audit.record.FileHeader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What {@link Verifier} found. */
public final class Verification {
  /** Verification stops here: more would not change the answer, and memory stays constant. */
  public static final int MOST_FINDINGS = 100;

  private final List<Finding> findings = new ArrayList<>();
  private @Nullable FileHeader first;
  private long records;
  private long files;
  private long lastSeq;
  private boolean tornTail;

  Verification() {}

  public boolean intact() {
    return findings.isEmpty();
  }

  public List<Finding> findings() {
    return Collections.unmodifiableList(findings);
  }

  /** How many records had a good seal. */
  public long records() {
    return records;
  }

  public long files() {
    return files;
  }

  /** The header of the oldest file that has one, which names the journal and its node. */
  public @Nullable FileHeader firstHeader() {
    return first;
  }

  /** Above 1 after retention; 0 if there is no record. */
  public long firstSeq() {
    return first == null ? 0 : first.record().seq();
  }

  public long lastSeq() {
    return lastSeq;
  }

  /** Whether the journal ends in half a line, as it may while being written or after a crash. */
  public boolean tornTail() {
    return tornTail;
  }

  void find(String file, long line, long seq, String message) {
    add(new Finding(file, line, seq, message));
  }

  void add(Finding finding) {
    if (!isFull()) {
      findings.add(finding);
    }
  }

  boolean isFull() {
    return findings.size() >= MOST_FINDINGS;
  }

  void sawFile(@Nullable FileHeader header) {
    files++;
    if (first == null) {
      first = header;
    }
  }

  void sawGoodRecord(long seq) {
    records++;
    lastSeq = Math.max(lastSeq, seq);
  }

  void sawTornTail() {
    tornTail = true;
  }
}
