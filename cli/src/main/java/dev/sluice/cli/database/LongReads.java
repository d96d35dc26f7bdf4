package dev.sluice.cli.database;

import dev.sluice.postgres.Database;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Reads whole journals from the database, which only the command does. */
final class LongReads {
  private LongReads() {}

  /** For answers of any size. Needs a transaction; closing the rows closes their statement. */
  static ResultSet stream(Connection connection, String sql, @Nullable Object... values)
      throws SQLException {
    PreparedStatement statement = Database.prepare(connection, sql, values);
    statement.setFetchSize(1000);
    statement.closeOnCompletion();
    return statement.executeQuery();
  }

  /** For a connection that has only read, so that nothing can be lost. */
  static void abandon(Connection connection) {
    try {
      connection.close();
    } catch (SQLException expected) { // The server ends the session by itself.
    }
  }

  /** Makes all statements up to the next commit see the same rows. */
  static void readSnapshot(Connection connection) throws SQLException {
    connection.setAutoCommit(false);
    Database.execute(connection, "set transaction isolation level repeatable read");
  }
}
