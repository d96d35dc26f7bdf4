package dev.sluice.postgres;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;

/** A node's way to keep its status and its inventory fresh in the database, for one thread. */
public final class NodeReporter implements Closeable {
  private final Session session;

  /** Does not connect, so a node starts while its database is down. */
  public NodeReporter(PostgresSettings settings) {
    session = new Session(settings, "status", connection -> true);
  }

  /** False if the database has no place for a status yet. It is asked again each time. */
  public boolean report(String node, Path directory, String status) throws IOException {
    return send(Schema::holdsStatus, "report_status", node, directory, status);
  }

  /** The same for its inventory. */
  public boolean reportInventory(String node, Path directory, String inventory) throws IOException {
    return send(Schema::holdsInventories, "report_inventory", node, directory, inventory);
  }

  private boolean send(
      Database.Work<Boolean> hasPlace, String function, String node, Path directory, String json)
      throws IOException {
    return session.call(
        connection -> {
          boolean placed = hasPlace.run(connection);
          if (placed) {
            String sql = "select sluice." + function + "(?, ?, ?)";
            Database.execute(
                connection, sql, RecordRows.searchable(node), StoredFile.nameOf(directory), json);
          }
          return placed;
        });
  }

  /** May be called from another thread, and then ends whatever this one waits for. */
  @Override
  public void close() {
    session.close();
  }
}
