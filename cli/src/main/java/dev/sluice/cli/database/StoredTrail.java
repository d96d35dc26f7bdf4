package dev.sluice.cli.database;

import dev.sluice.postgres.Database;
import dev.sluice.postgres.PostgresSettings;
import dev.sluice.postgres.Schema;
import dev.sluice.postgres.StoredFile;
import java.io.Closeable;
import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collections;
import java.util.List;

/** Every node's journal in the database, as they all stood at one moment. */
public final class StoredTrail implements Closeable {
  private final PostgresSettings settings;
  private final Connection connection;

  private StoredTrail(PostgresSettings settings, Connection connection) {
    this.settings = settings;
    this.connection = connection;
  }

  public static StoredTrail open(PostgresSettings settings) throws IOException {
    try {
      StoredTrail trail = new StoredTrail(settings, Database.connect(settings, "sluice"));
      try {
        LongReads.readSnapshot(trail.connection);
        Schema.require(trail.connection);
        return trail;
      } catch (SQLException | RuntimeException e) {
        trail.close();
        throw e;
      }
    } catch (SQLException e) {
      throw Database.failure(settings, e);
    }
  }

  /** By node, and then oldest first. They can be read until this is closed. */
  public List<StoredJournal> journals() throws IOException {
    return call(
        open -> {
          String newestFiles =
              "select journal, node, directory from (select distinct on (journal) *"
                  + " from sluice.files order by journal, number desc, file desc) newest"
                  + " order by node, directory, begun";
          return Database.select(open, row -> journalOf(row, open), newestFiles);
        });
  }

  /** What nodes last said of themselves. Earlier releases say nothing. */
  public List<NodeReport> reports() throws IOException {
    return call(
        open ->
            Schema.holdsStatus(open)
                ? Database.select(
                    open,
                    NodeReport::new,
                    "select *, now() from sluice.nodes where not forgotten order by reported")
                : Collections.emptyList());
  }

  /** How many rows belong to no file, and so to no chain. */
  public long strayRecords() throws IOException {
    return call(
        open ->
            Database.number(
                open,
                "select count(*) from sluice.records r"
                    + " where not exists (select from sluice.files f where f.file = r.file)"));
  }

  @Override
  public void close() {
    LongReads.abandon(connection);
  }

  <T> T call(Database.Work<T> work) throws IOException {
    try {
      return work.run(connection);
    } catch (SQLException e) {
      throw Database.failure(settings, e);
    }
  }

  private StoredJournal journalOf(ResultSet row, Connection open) throws SQLException {
    String id = row.getString(1);
    return new StoredJournal(
        this, id, row.getString(2), row.getString(3), StoredFile.ofJournal(open, id));
  }
}
