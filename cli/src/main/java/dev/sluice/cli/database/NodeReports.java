package dev.sluice.cli.database;

import dev.sluice.postgres.Database;
import dev.sluice.postgres.PostgresSettings;
import dev.sluice.postgres.RecordRows;
import dev.sluice.postgres.Schema;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;

/** The nodes that a database knows of. */
public final class NodeReports {
  private final PostgresSettings settings;

  public NodeReports(PostgresSettings settings) {
    this.settings = settings;
  }

  /** By name. */
  public List<NodeReport> all() throws IOException {
    return using(
        connection ->
            Database.select(
                connection,
                NodeReport::new,
                "select *, now() from sluice.fleet order by node, directory, database_user"));
  }

  /** Leaves a node out until it reports again. False if none of that name has ever reported. */
  public boolean forget(String node) throws IOException {
    return using(
        connection ->
            !Database.select(
                    connection,
                    row -> true,
                    "update sluice.nodes set forgotten = true where node = ? returning node",
                    RecordRows.searchable(node))
                .isEmpty());
  }

  private <T> T using(Database.Work<T> work) throws IOException {
    return Database.using(
        settings,
        connection -> {
          if (!Schema.holdsStatus(connection)) {
            throw new SQLException(
                "the tables are at version 1, which holds no status of nodes; run: sluice audit setup");
          }
          return work.run(connection);
        });
  }
}
