package dev.sluice.cli.database;

import dev.sluice.audit.journal.JournalFile;
import dev.sluice.audit.record.AuditRecord;
import dev.sluice.audit.record.FileHeader;
import dev.sluice.cli.records.JournalReader;
import dev.sluice.cli.verify.Finding;
import dev.sluice.cli.verify.Verification;
import dev.sluice.postgres.Database;
import dev.sluice.postgres.PostgresSettings;
import dev.sluice.postgres.RecordRows;
import dev.sluice.postgres.StoredFile;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongConsumer;

/**
 * Compares a journal with its copy in the database, line by line. This shows what the journal alone
 * cannot: that the whole directory was restored to an earlier state, or begun afresh.
 */
public final class Comparison {
  private static final String PLACE = "database";

  private final List<Finding> findings = new ArrayList<>();
  private final LongConsumer progress;
  private long newestStored;
  private long matching;
  private long notYetCopied;

  private Comparison(LongConsumer progress) {
    this.progress = progress;
  }

  /**
   * @param first the header of the directory's oldest file
   * @param knownJournals ids of other journals that this node is known to have kept here
   * @param progress hears how many more records have been compared
   */
  public static Comparison of(
      PostgresSettings settings,
      Path directory,
      FileHeader first,
      Set<String> knownJournals,
      LongConsumer progress)
      throws IOException {
    return Database.using(
        settings,
        connection -> {
          LongReads.readSnapshot(connection);
          // The snapshot is taken before the directory is read, so a live journal is never behind
          // it.
          List<StoredFile> stored = StoredFile.ofJournal(connection, first.journal());
          Comparison comparison = new Comparison(progress);
          comparison.compareFiles(connection, stored, directory);
          String place = stored.isEmpty() ? StoredFile.nameOf(directory) : stored.get(0).directory;
          comparison.findReplaced(connection, first, place, knownJournals);
          return comparison;
        });
  }

  public List<Finding> findings() {
    return Collections.unmodifiableList(findings);
  }

  /** How many records are the same in both. */
  public long matching() {
    return matching;
  }

  /** How many of the newest records the sink has yet to deliver. */
  public long notYetCopied() {
    return notYetCopied;
  }

  private void compareFiles(Connection connection, List<StoredFile> stored, Path directory)
      throws SQLException, IOException {
    newestStored = stored.stream().mapToLong(file -> file.lastSeq).max().orElse(0);
    Map<String, StoredFile> unmatched = new LinkedHashMap<>();
    stored.forEach(file -> unmatched.put(file.id, file));
    List<JournalFile> local = JournalFile.list(directory);
    for (JournalFile file : local) {
      FileHeader header = file.header();
      StoredFile copy = header == null ? null : unmatched.remove(header.record().id());
      if (copy == null || !copy.retired) {
        compareRecords(connection, file, copy == null ? -1 : copy.key);
      }
    }
    for (StoredFile file : unmatched.values()) {
      // Whether older files were rightly removed is for the verifier to say.
      if (local.isEmpty() || file.number >= local.get(0).number()) {
        find(
            PLACE,
            file.lastSeq,
            "it holds a file "
                + file.number
                + ", up to record "
                + file.lastSeq
                + ", that the directory does not: the journal was rolled back");
      }
    }
  }

  private void compareRecords(Connection connection, JournalFile file, long key)
      throws SQLException, IOException {
    try (JournalReader local = JournalReader.open(file);
        ResultSet rows =
            LongReads.stream(
                connection,
                "select " + RecordRows.CONTENT + " from sluice.records where file = ? order by seq",
                key)) {
      Run onlyLocal = new Run(file, " missing from the database");
      Run onlyStored =
          new Run(
              file, " in the database, but not in this file: the journal was cut or rolled back");
      AuditRecord record = local.next();
      boolean hasRow = rows.next();
      while (record != null || hasRow) {
        if (record == null || (hasRow && rows.getLong(1) < record.seq())) {
          onlyStored.add(rows.getLong(1));
          hasRow = rows.next();
        } else if (!hasRow || record.seq() < rows.getLong(1)) {
          noteOnlyLocal(record.seq(), onlyLocal);
          record = local.next();
        } else {
          compareRow(file, record, rows);
          record = local.next();
          hasRow = rows.next();
        }
      }
      onlyLocal.report();
      onlyStored.report();
    }
  }

  private void noteOnlyLocal(long seq, Run missing) {
    if (seq > newestStored) {
      notYetCopied++;
    } else {
      missing.add(seq);
    }
  }

  /** The search columns count too: to change one would hide the record from a search. */
  private void compareRow(JournalFile file, AuditRecord record, ResultSet row) throws SQLException {
    progress.accept(1);
    if (RecordRows.holds(row, record)) {
      matching++;
    } else {
      find(
          file.name(),
          record.seq(),
          "record " + record.seq() + " differs from its copy in the database");
    }
  }

  private void findReplaced(
      Connection connection, FileHeader first, String directory, Set<String> known)
      throws SQLException {
    List<String> others =
        Database.select(
            connection,
            row -> row.getString(1),
            "select distinct journal from sluice.files where node = ? and directory = ? and journal <> ?",
            RecordRows.searchable(first.record().node()),
            directory,
            first.journal());
    for (String other : others) {
      if (!known.contains(other)) {
        find(PLACE, 0, Finding.replacedJournal(other));
      }
    }
  }

  private void find(String place, long seq, String message) {
    if (findings.size() < Verification.MOST_FINDINGS) {
      findings.add(new Finding(place, 0, seq, message));
    }
  }

  /** Consecutive records with the same fault, which make one finding. */
  private final class Run {
    private final JournalFile file;
    private final String fault;
    private long first;
    private long last;

    Run(JournalFile file, String fault) {
      this.file = file;
      this.fault = fault;
    }

    void add(long seq) {
      if (first == 0 || seq != last + 1) {
        report();
        first = seq;
      }
      last = seq;
    }

    void report() {
      if (first != 0) {
        find(file.name(), first, Finding.records(first, last) + fault);
      }
    }
  }
}
