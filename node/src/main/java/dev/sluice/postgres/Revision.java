package dev.sluice.postgres;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;

/** One stored version of a fleet's rules, without its text. */
public final class Revision {
  public static final String COLUMNS =
      "number, created, author, database_user, message, restores, hash";

  /** Counts from 1. The highest is in force. */
  public final long number;

  public final Instant created;

  /** As the author gave it. */
  public final String author;

  /** Who was signed in to the database, which the author cannot choose. */
  public final String databaseUser;

  public final String message;

  /** The revision that this one rolls back to, or 0. */
  public final long restores;

  /** The SHA-256 of the text. */
  public final String hash;

  public Revision(ResultSet row) throws SQLException {
    number = row.getLong("number");
    created = row.getObject("created", OffsetDateTime.class).toInstant();
    author = row.getString("author");
    databaseUser = row.getString("database_user");
    message = row.getString("message");
    restores = row.getLong("restores");
    hash = row.getString("hash");
  }

  public static List<Revision> newest(Connection connection, int limit) throws SQLException {
    return Database.select(
        connection,
        Revision::new,
        "select " + COLUMNS + " from sluice.revisions order by number desc limit ?",
        limit);
  }

  public static String text(Connection connection, long number) throws SQLException {
    return Database.select(
            connection,
            row -> row.getString(1),
            "select content from sluice.revisions where number = ?",
            number)
        .stream()
        .findFirst()
        .orElseThrow(() -> new SQLException("there is no " + name(number)));
  }

  /** How messages and records name the revision with this number. */
  public static String name(long number) {
    return "revision " + number;
  }

  @Override
  public String toString() {
    return name(number);
  }
}
