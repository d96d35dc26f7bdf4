package dev.sluice.cli.database;

import dev.sluice.audit.journal.JournalPart;
import dev.sluice.audit.journal.LineReader;
import dev.sluice.audit.record.AuditRecord;
import dev.sluice.audit.record.SignedRecord;
import dev.sluice.cli.verify.Finding;
import dev.sluice.cli.verify.Verification;
import dev.sluice.postgres.RecordRows;
import dev.sluice.postgres.StoredFile;
import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One node's journal in a {@link StoredTrail}. Its records are streamed, never held. */
public final class StoredJournal {
  public final String id;

  /** As of its newest file, like the directory. */
  public final String node;

  public final String directory;

  private final StoredTrail trail;
  private final List<StoredFile> files;
  private final long retired;

  StoredJournal(
      StoredTrail trail, String id, String node, String directory, List<StoredFile> files) {
    this.trail = trail;
    this.id = id;
    this.node = node;
    this.directory = directory;
    this.files = new ArrayList<>(files);
    // Retiring takes the oldest files and never the newest, so any other gap is for the verifier.
    long gone = 0;
    while (this.files.size() > 1 && this.files.get(0).retired && this.files.get(0).lastSeq == 0) {
      gone = this.files.remove(0).number;
    }
    this.retired = gone;
    // The sink names a file before it sends the first record.
    StoredFile newest = this.files.get(this.files.size() - 1);
    if (newest.lastSeq == 0 && !newest.retired) {
      this.files.remove(newest);
    }
  }

  /** Oldest first, without those that were retired. */
  public List<JournalPart> files() {
    return files.stream().map(Part::new).collect(Collectors.toList());
  }

  /** The number of the last file that {@code sluice.retire} emptied, or 0. */
  public long retiredFiles() {
    return retired;
  }

  /**
   * Hands over each record, in the journal's order.
   *
   * @return the rows that a search would miss or misreport, which no seal shows
   */
  public List<Finding> read(Consumer<AuditRecord> reader) throws IOException {
    List<Finding> findings = new ArrayList<>();
    for (StoredFile file : files) {
      if (file.retired) {
        findings.add(new Finding(nameOf(file), 0, 0, "it is marked as retired, but was not"));
      }
      trail.call(open -> read(open, file, reader, findings));
    }
    return findings;
  }

  private List<Finding> read(
      Connection open, StoredFile file, Consumer<AuditRecord> reader, List<Finding> findings)
      throws SQLException {
    String sql =
        "select " + RecordRows.CONTENT + " from sluice.records where file = ? order by seq";
    try (ResultSet row = LongReads.stream(open, sql, file.key)) {
      while (row.next()) {
        long seq = row.getLong("seq");
        AuditRecord record = AuditRecord.parse(row.getString("line"));
        if (record != null) {
          reader.accept(record);
        }
        if (findings.size() < Verification.MOST_FINDINGS && !agrees(row, record)) {
          findings.add(
              new Finding(
                  nameOf(file), 0, seq, "the columns of record " + seq + " differ from its line"));
        }
      }
    }
    return findings;
  }

  private boolean agrees(ResultSet row, @Nullable AuditRecord record) throws SQLException {
    return record != null
        && record.seq() == row.getLong("seq")
        && RecordRows.holds(row, record)
        && id.equals(record.event().extras().getOrDefault("journal", id));
  }

  private static String nameOf(StoredFile file) {
    return "file " + file.number;
  }

  private final class Part implements JournalPart {
    private final StoredFile file;

    /** Each of a fleet's public keys is tried on it, which must not cost a query each. */
    private @Nullable SignedRecord opening;

    private boolean opened;

    Part(StoredFile file) {
      this.file = file;
    }

    @Override
    public String name() {
      return nameOf(file);
    }

    @Override
    public long number() {
      return file.number;
    }

    @Override
    public @Nullable SignedRecord openingSignature() throws IOException {
      if (!opened) {
        opening = JournalPart.super.openingSignature();
        opened = true;
      }
      return opening;
    }

    @Override
    public LineReader lines() throws IOException {
      return new LineReader(new StoredLines(trail, file));
    }
  }
}
