package dev.sluice.cli.database;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.cli.records.Query;
import dev.sluice.cli.records.RecordSource;
import dev.sluice.postgres.Database;
import dev.sluice.postgres.PostgresSettings;
import dev.sluice.postgres.Schema;
import dev.sluice.postgres.StoredFile;
import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Searches the records of all nodes: what is there in order of time, and then what arrives. The
 * indexes narrow the search, and the query itself has the last word, so the database and the
 * journal give the same answer.
 *
 * <p>After a failure, the next call connects again and goes on, with no record missed or repeated.
 */
public final class StoredRecords implements RecordSource {
  private static final String SELECT = "select line, time, file, seq from sluice.records where ";

  /** A look for new records is quick, so a silent server has gone. */
  private static final int POLL_PATIENCE_MILLIS = 60_000;

  private final PostgresSettings settings;
  private final Query query;
  private final RecordConditions conditions;

  /**
   * By a file's id, the last record that is history or has been searched since. Time would not do,
   * as a node may deliver late; nor would the file's key, which a failover may hand out again.
   */
  private final Map<String, Long> searched = new HashMap<>();

  private final Map<Long, String> fileIds = new HashMap<>();
  private final Deque<StoredFile> grown = new ArrayDeque<>();
  private boolean begun;
  private boolean inHistory = true;

  /** The time, file and number of the last row of history that was read. */
  private Object[] bookmark = {OffsetDateTime.MIN, 0L, 0L};

  private @Nullable Connection connection;
  private @Nullable ResultSet rows;
  private long damagedLines;

  /** Connects at the first use. */
  public StoredRecords(PostgresSettings settings, Query query) {
    this.settings = settings;
    this.query = query;
    this.conditions = new RecordConditions(query);
  }

  /** Whether the database has answered at least once, so that a failure may well pass. */
  public boolean hasBegun() {
    return begun;
  }

  @Override
  public @Nullable AuditRecord next() throws IOException {
    return call(open -> inHistory ? nextInHistory(open) : nextArrival(open));
  }

  @Override
  public void skipToEnd() throws IOException {
    inHistory = false;
    call(
        open -> {
          open.commit();
          return null;
        });
  }

  /** The values that records have as their {@code event}, {@code app} or {@code node}. */
  public Set<String> valuesOf(String key) throws IOException {
    if (!key.matches("event|app|node")) {
      throw new IllegalArgumentException(key);
    }
    String sql =
        String.format(
            Locale.ROOT,
            "select distinct %1$s from sluice.records where %1$s is not null limit 1000",
            key);
    List<String> values =
        Database.using(settings, open -> Database.select(open, row -> row.getString(1), sql));
    return new TreeSet<>(values);
  }

  @Override
  public long damagedLines() {
    return damagedLines;
  }

  @Override
  public void close() {
    if (connection != null) {
      LongReads.abandon(connection);
    }
    connection = null;
    rows = null;
    grown.clear();
  }

  private @Nullable AuditRecord call(Step step) throws IOException {
    try {
      return step.run(connection != null ? connection : connect());
    } catch (SQLException e) {
      close();
      throw Database.failure(settings, e);
    }
  }

  private Connection connect() throws SQLException, IOException {
    Connection open = Database.connect(settings, "sluice");
    connection = open;
    open.setAutoCommit(false);
    Schema.require(open);
    for (StoredFile file : files(open)) {
      if (!begun) {
        searched.put(file.id, file.lastSeq);
      }
    }
    begun = true;
    return open;
  }

  private List<StoredFile> files(Connection open) throws SQLException {
    List<StoredFile> files = StoredFile.unretired(open);
    fileIds.clear();
    files.forEach(file -> fileIds.put(file.key, file.id));
    return files;
  }

  private @Nullable AuditRecord nextInHistory(Connection open) throws SQLException {
    if (rows == null) {
      String order = " and (time, file, seq) > (?, ?, ?) order by time, file, seq";
      rows = LongReads.stream(open, SELECT + conditions.sql() + order, conditions.values(bookmark));
    }
    ResultSet row = rows;
    while (row.next()) {
      long file = row.getLong("file");
      long seq = row.getLong("seq");
      bookmark = new Object[] {row.getObject("time", OffsetDateTime.class), file, seq};
      AuditRecord record = seq <= searched.getOrDefault(fileIds.get(file), 0L) ? match(row) : null;
      if (record != null) {
        return record;
      }
    }
    row.close();
    rows = null;
    inHistory = false;
    return nextArrival(open);
  }

  private @Nullable AuditRecord nextArrival(Connection open) throws SQLException {
    if (grown.isEmpty()) {
      open.setNetworkTimeout(Runnable::run, POLL_PATIENCE_MILLIS);
      files(open).stream()
          .filter(file -> file.lastSeq > searched.getOrDefault(file.id, 0L))
          .forEach(grown::add);
    }
    for (; !grown.isEmpty(); grown.remove()) {
      AuditRecord record = nextIn(grown.element(), open);
      if (record != null) {
        return record;
      }
    }
    boolean onStandby =
        settings.hasSeveralHosts() && Database.number(open, "select pg_is_in_recovery()::int") == 1;
    open.commit();
    if (onStandby) {
      close(); // It may have been left behind, so the next call looks for a primary again.
    }
    return null;
  }

  private @Nullable AuditRecord nextIn(StoredFile file, Connection open) throws SQLException {
    if (rows == null) {
      rows =
          LongReads.stream(
              open,
              SELECT + conditions.sql() + " and file = ? and seq > ? and seq <= ? order by seq",
              conditions.values(file.key, searched.getOrDefault(file.id, 0L), file.lastSeq));
    }
    ResultSet row = rows;
    while (row.next()) {
      searched.put(file.id, row.getLong("seq"));
      AuditRecord record = match(row);
      if (record != null) {
        return record;
      }
    }
    row.close();
    rows = null;
    searched.put(file.id, file.lastSeq);
    return null;
  }

  private @Nullable AuditRecord match(ResultSet row) throws SQLException {
    AuditRecord record = AuditRecord.parse(row.getString("line"));
    if (record == null) {
      damagedLines++;
    }
    return record != null && query.test(record) ? record : null;
  }

  private interface Step {
    @Nullable AuditRecord run(Connection open) throws SQLException;
  }
}
