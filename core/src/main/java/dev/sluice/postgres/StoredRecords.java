package dev.sluice.postgres;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.audit.record.Field;
import dev.sluice.audit.record.Query;
import dev.sluice.audit.record.RecordSource;
import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Searches the records of all nodes, in order of time. The indexes narrow the search, and the query
 * itself has the last word, so the database and the journal give the same answer.
 */
public final class StoredRecords implements RecordSource {
  /** Fits the indexed start of a program's name, even where the database counts in bytes. */
  private static final int PREFIX_CODE_POINTS = 64;

  private final PostgresSettings settings;
  private final Query query;
  private final StringBuilder where =
      new StringBuilder("select line from sluice.records where true");
  private final List<Object> values = new ArrayList<>();

  /** For each file, the last record searched. Time would not do: a node may deliver late. */
  private final Map<Long, Long> searched = new HashMap<>();

  private final Deque<StoredFile> grown = new ArrayDeque<>();
  private @Nullable Connection connection;
  private @Nullable ResultSet rows;
  private long damagedLines;

  /** Connects at the first {@link #next}. */
  public StoredRecords(PostgresSettings settings, Query query) {
    this.settings = settings;
    this.query = query;
    narrow("id = ?", query.id(), RecordRows::indexable);
    narrow("user_key = ?", query.user(), RecordRows::indexable);
    narrow(
        "(left(program, 256) like ? or more_programs)",
        query.programPrefix(),
        StoredRecords::likePrefix);
    narrow("node = ?", query.node(), RecordRows::searchable);
    narrow("event = ?", query.event(), RecordRows::searchable);
    for (Field field : Arrays.asList(Field.OUTCOME, Field.REASON, Field.APP, Field.CLIENT)) {
      narrow(field.key() + " = ?", query.valueOf(field), RecordRows::searchable);
    }
    narrow("time >= ?", query.since(), time -> time.atOffset(ZoneOffset.UTC));
    narrow("time <= ?", query.until(), time -> time.atOffset(ZoneOffset.UTC));
  }

  @Override
  public @Nullable AuditRecord next() throws IOException {
    try {
      Connection open = connection != null ? connection : searchAll();
      if (rows == null) {
        findGrownFiles(open);
      }
      do {
        AuditRecord record = nextMatch();
        if (record != null) {
          return record;
        }
      } while (searchGrownFile(open));
      open.commit();
      return null;
    } catch (SQLException e) {
      throw Database.failure(settings, e);
    }
  }

  @Override
  public long damagedLines() {
    return damagedLines;
  }

  @Override
  public void close() throws IOException {
    try {
      if (connection != null) {
        connection.close();
      }
    } catch (SQLException e) {
      throw Database.failure(settings, e);
    }
  }

  private <T> void narrow(String condition, @Nullable T value, Function<T, Object> toColumn) {
    if (value != null) {
      where.append(" and ").append(condition);
      values.add(toColumn.apply(value));
    }
  }

  private static String likePrefix(String prefix) {
    String start = RecordRows.firstCodePoints(RecordRows.searchable(prefix), PREFIX_CODE_POINTS);
    return start.replaceAll("[\\\\%_]", "\\\\$0") + "%";
  }

  private Connection searchAll() throws SQLException, IOException {
    Connection open = Database.connect(settings, "sluice");
    connection = open;
    Database.readSnapshots(open);
    Schema.require(open);
    StoredFile.unretired(open).forEach(file -> searched.put(file.key, file.lastSeq));
    rows = Database.stream(open, where + " order by time, file, seq", values.toArray());
    return open;
  }

  private void findGrownFiles(Connection open) throws SQLException {
    for (StoredFile file : StoredFile.unretired(open)) {
      if (file.lastSeq > searched.getOrDefault(file.key, 0L)) {
        grown.add(file);
      }
    }
  }

  private boolean searchGrownFile(Connection open) throws SQLException {
    StoredFile file = grown.poll();
    if (file == null) {
      return false;
    }
    List<Object> all = new ArrayList<>(values);
    all.add(file.key);
    all.add(searched.getOrDefault(file.key, 0L));
    rows = Database.stream(open, where + " and file = ? and seq > ? order by seq", all.toArray());
    searched.put(file.key, file.lastSeq);
    return true;
  }

  private @Nullable AuditRecord nextMatch() throws SQLException {
    if (rows == null) {
      return null;
    }
    while (rows.next()) {
      AuditRecord record = AuditRecord.parse(rows.getString(1));
      if (record == null) {
        damagedLines++;
      } else if (query.test(record)) {
        return record;
      }
    }
    rows.close();
    rows = null;
    return null;
  }
}
