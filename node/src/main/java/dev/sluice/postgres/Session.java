package dev.sluice.postgres;

import dev.sluice.host.PeriodicTask;
import java.io.Closeable;
import java.io.IOException;
import java.security.SecureRandom;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A node's connection for one thread: made when needed, dropped after any failure, and cut when the
 * database hangs. A socket's timeout would not do, since it does not cover a write.
 */
final class Session implements Closeable {
  private static final long SHORTEST_PATIENCE = TimeUnit.SECONDS.toNanos(Database.PATIENCE_SECONDS);
  private static final long LONGEST_PATIENCE = TimeUnit.MINUTES.toNanos(2);
  private static final Duration WATCH = Duration.ofMillis(250);

  private final PostgresSettings settings;
  private final String name;
  private final Database.Work<?> onConnect;
  private final PeriodicTask watchdog;
  private volatile boolean closed;
  private volatile @Nullable Connection connection;
  private volatile @Nullable Long deadline;
  private volatile boolean timedOut;
  private long patience = SHORTEST_PATIENCE;
  private boolean connectedBefore;

  Session(PostgresSettings settings, String purpose, Database.Work<?> onConnect) {
    this.settings = settings;
    this.name = "sluice-" + purpose + "-" + Long.toHexString(new SecureRandom().nextLong());
    this.onConnect = onConnect;
    this.watchdog = new PeriodicTask(purpose + "-watchdog", WATCH, this::cutIfOverdue);
  }

  <T> T call(Database.Work<T> work) throws IOException {
    timedOut = false;
    boolean succeeded = false;
    try {
      Connection current = connection;
      if (current == null) {
        current = connect();
      }
      deadline = System.nanoTime() + patience;
      T result = work.run(current);
      succeeded = true;
      return result;
    } catch (SQLException e) {
      throw timedOut ? giveMoreTime() : Database.failure(settings, e);
    } finally {
      deadline = null;
      if (!succeeded) {
        cut();
        connection = null;
      }
    }
  }

  /** After real work was done in time. */
  void resetPatience() {
    patience = SHORTEST_PATIENCE;
  }

  @Override
  public void close() {
    closed = true;
    cut();
    watchdog.stop(Duration.ofSeconds(1));
  }

  /** A database that is merely slow must not be cut off at the same point for ever. */
  private IOException giveMoreTime() {
    patience = Math.min(2 * patience, LONGEST_PATIENCE);
    return new IOException(settings + ": the database did not answer in time");
  }

  private Connection connect() throws IOException, SQLException {
    requireOpen();
    Connection fresh = Database.connectToPrimary(settings, name);
    connection = fresh;
    requireOpen();
    deadline = System.nanoTime() + patience;
    if (connectedBefore) {
      endEarlierSessions(fresh);
    } else {
      connectedBefore = true;
      watchdog.start();
    }
    Schema.require(fresh);
    onConnect.run(fresh);
    return fresh;
  }

  /** The server may not know that they were cut, and would keep their half-sent rows locked. */
  private void endEarlierSessions(Connection fresh) {
    try {
      if (Database.isPooled(fresh)) {
        return; // They may be serving someone else by now.
      }
      Database.execute(
          fresh,
          "select pg_terminate_backend(pid) from pg_stat_activity where application_name = ? and pid <> pg_backend_pid()",
          name);
    } catch (SQLException expected) {
      // Where that is forbidden, the server's keep-alive ends them later.
    }
  }

  private void requireOpen() throws IOException {
    if (closed) {
      throw new IOException("closed");
    }
  }

  private void cutIfOverdue() {
    Long due = deadline;
    if (due != null && System.nanoTime() - due > 0) {
      timedOut = true;
      cut();
    }
  }

  private void cut() {
    Connection current = connection;
    try {
      if (current != null) {
        current.abort(Runnable::run);
      }
    } catch (SQLException expected) {
      // It is being given up anyway.
    }
  }
}
