package dev.sluice.cli.database;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.List;

/** What the database last heard of one node. */
public final class NodeReport {
  public final String node;

  /** Its journal's directory, which tells apart the servers of one machine. */
  public final String directory;

  /** Whom it connected as. Empty, like the status, for a node that is known only by its records. */
  public final String databaseUser;

  public final String status;

  /** By the database's clock, as is the age. */
  public final Instant reported;

  public final Duration age;

  NodeReport(ResultSet row) throws SQLException {
    node = row.getString("node");
    directory = row.getString("directory");
    databaseUser = row.getString("database_user");
    status = row.getString("status");
    reported = row.getObject("reported", OffsetDateTime.class).toInstant();
    age = Duration.between(reported, row.getObject("now", OffsetDateTime.class).toInstant());
  }

  /** The same for each report of one node. */
  public List<String> key() {
    return Arrays.asList(node, directory, databaseUser);
  }
}
