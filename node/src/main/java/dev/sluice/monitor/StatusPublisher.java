package dev.sluice.monitor;

import dev.sluice.config.NodeSettings;
import dev.sluice.host.Threads;
import dev.sluice.log.Logs;
import dev.sluice.postgres.PostgresSettings;
import dev.sluice.status.NodeStatus;
import dev.sluice.status.StatusBoard;
import dev.sluice.status.StatusFile;
import dev.sluice.text.Causes;
import dev.sluice.text.Escapes;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Deque;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;

/**
 * Sends a fresh status to one place again and again, and a last one at the stop. Each place has a
 * thread of its own, so a database that hangs does not make the file stale, nor the other way
 * round.
 */
public final class StatusPublisher implements Closeable {
  private static final Logger LOG = Logs.named("dev.sluice.guard");

  /** How long a stop waits for the last status to be taken. */
  private static final Duration PATIENCE = Duration.ofSeconds(2);

  interface Target {
    void take(NodeStatus status) throws IOException;

    /** Ends whatever {@link #take} is waiting for. */
    default void close() {}
  }

  private final StatusBoard board;
  private final Target target;
  private final Thread thread;
  private final CountDownLatch stopping = new CountDownLatch(1);
  private boolean failing;

  private StatusPublisher(String name, Duration pause, StatusBoard board, Target target) {
    this.board = board;
    this.target = target;
    this.thread = Threads.daemon(name, () -> run(pause));
  }

  /** Starts to publish wherever the node's settings say, and adds to the parts to be closed. */
  public static void start(
      StatusBoard board, NodeSettings node, Metrics metrics, Deque<Closeable> parts) {
    Path directory = node.audit().directory();
    PostgresSettings postgres = node.postgres();
    if (postgres != null) {
      StatusToDatabase database = new StatusToDatabase(postgres, directory);
      board.add(database);
      parts.push(
          new StatusPublisher("status-postgres", Duration.ofSeconds(2), board, database).started());
    }
    if (node.metrics().file != null || node.metrics().listen != null) {
      MetricsTarget target = new MetricsTarget(metrics, node.metrics());
      board.add(target);
      parts.push(new StatusPublisher("metrics", Duration.ofSeconds(1), board, target).started());
    }
    StatusFile file = new StatusFile(directory);
    parts.push(new StatusPublisher("status", Duration.ofSeconds(1), board, file::write).started());
  }

  @Override
  public void close() {
    stopping.countDown();
    Threads.join(thread, PATIENCE);
    target.close();
    Threads.join(thread, PATIENCE);
  }

  private StatusPublisher started() {
    thread.start();
    return this;
  }

  private void run(Duration pause) {
    do {
      publish(false);
    } while (!isStoppedAfter(pause));
    publish(true);
  }

  private void publish(boolean stopped) {
    try {
      target.take(board.collect(stopped));
      failing = false;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      if (!failing) {
        LOG.warn("Sluice cannot report its status: {}", Escapes.terminal(Causes.describe(e)));
      }
      failing = true;
    }
  }

  private boolean isStoppedAfter(Duration pause) {
    try {
      return stopping.await(pause.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      return false; // Only close() may say that the node has stopped.
    }
  }
}
