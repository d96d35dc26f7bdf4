package dev.sluice.postgres;

import java.io.Closeable;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;
import org.postgresql.PGConnection;

/** A node's view of the newest revision, for one thread. Reconnects by itself. */
public final class RevisionFeed implements Closeable {
  /** Keeps the promised second where no notification comes: on a standby, or behind a pooler. */
  private static final int POLL_MILLIS = 500;

  private final Session session;

  public RevisionFeed(PostgresSettings settings) throws IOException {
    Database.checkSettings(settings);
    session = new Session(settings, "rules", RevisionFeed::listen);
  }

  public Optional<Revision> newest() throws IOException {
    return session.call(connection -> Revision.newest(connection, 1).stream().findFirst());
  }

  /** The size of the text in bytes, which can be had without fetching it. */
  public long size(Revision revision) throws IOException {
    String sql = "select max(octet_length(content)) from sluice.revisions where number = ?";
    return session.call(connection -> Database.number(connection, sql, revision.number));
  }

  public String text(Revision revision) throws IOException {
    String text = session.call(connection -> Revision.text(connection, revision.number));
    session.resetPatience();
    return text;
  }

  /** Returns when a revision is pushed, or when it is time to look anyway. */
  public void awaitChange() throws IOException {
    session.call(connection -> connection.unwrap(PGConnection.class).getNotifications(POLL_MILLIS));
  }

  /** May be called from another thread, and then ends whatever this one waits for. */
  @Override
  public void close() {
    session.close();
  }

  private static boolean listen(Connection connection) {
    try {
      // A pooler would pass the notifications to whoever has the session next.
      if (Database.isPooled(connection)) {
        return false;
      }
      Database.execute(connection, "listen sluice_revisions");
      return true;
    } catch (SQLException e) {
      return false; // If the connection itself has failed, the next query will say so.
    }
  }
}
