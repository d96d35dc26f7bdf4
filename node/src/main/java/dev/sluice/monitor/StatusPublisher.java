package dev.sluice.monitor;

import dev.sluice.config.NodeSettings;
import dev.sluice.host.PeriodicTask;
import dev.sluice.inventory.LiveInventory;
import dev.sluice.log.Logs;
import dev.sluice.metrics.MetricsOutlets;
import dev.sluice.postgres.NodeReporter;
import dev.sluice.postgres.PostgresSettings;
import dev.sluice.status.Health;
import dev.sluice.status.NodeStatus;
import dev.sluice.status.StatusBoard;
import dev.sluice.status.StatusFile;
import dev.sluice.status.StatusSource;
import dev.sluice.text.Causes;
import dev.sluice.text.Escapes;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * Sends a fresh status to one place again and again, and a last one at the stop, and tells the
 * status how that goes. Each place has a thread of its own, so a database that hangs does not make
 * the file stale, nor the other way round.
 */
public final class StatusPublisher implements StatusSource {
  private static final Logger LOG = Logs.named("dev.sluice.guard");

  /** How long a stop waits for the last status to be taken. */
  private static final Duration PATIENCE = Duration.ofSeconds(2);

  private interface Target {
    /** Returns how that went; null for a place that only its own content can tell of. */
    @Nullable Health take(NodeStatus status) throws IOException;
  }

  private final StatusBoard board;
  private final Target target;
  private volatile @Nullable Health health;

  private StatusPublisher(StatusBoard board, Target target) {
    this.board = board;
    this.target = target;
  }

  /** Starts to publish wherever the node's settings say, and adds to the parts to be closed. */
  public static void start(
      StatusBoard board,
      NodeSettings node,
      Metrics metrics,
      LiveInventory inventory,
      Deque<Closeable> parts) {
    Path directory = node.audit().directory();
    PostgresSettings postgres = node.postgres();
    if (postgres != null) {
      NodeReporter reporter = new NodeReporter(postgres);
      DatabaseOutlet outlet = new DatabaseOutlet(reporter, directory, inventory);
      Target target = status -> toDatabase(status, outlet);
      parts.push(
          new StatusPublisher(board, target)
              .start("status-postgres", "database", 2, reporter::close));
    }
    if (node.metrics().file != null || node.metrics().listen != null) {
      MetricsOutlets outlets = new MetricsOutlets(node.metrics());
      Target target = status -> toOutlets(metrics.of(status), outlets);
      parts.push(new StatusPublisher(board, target).start("metrics", "metrics", 1, outlets::close));
    }
    StatusFile file = new StatusFile(directory);
    Target target =
        status -> {
          file.write(status);
          return null;
        };
    parts.push(new StatusPublisher(board, target).start("status", null, 1, () -> {}));
  }

  @Override
  public void reportTo(NodeStatus.Builder status) {
    Health latest = health;
    if (latest != null) {
      status.check(latest);
    }
  }

  /**
   * @param check what to report if it hangs; null if the place itself shows that
   * @param release ends whatever the target is waiting for
   */
  private Closeable start(String name, @Nullable String check, int seconds, Runnable release) {
    board.add(this);
    PeriodicTask task =
        new PeriodicTask(name, Duration.ofSeconds(seconds), () -> publish(false))
            .endingWith(() -> publish(true))
            .onFailure(
                e ->
                    LOG.warn(
                        "Sluice cannot report its status: {}",
                        Escapes.terminal(Causes.describe(e))));
    if (check != null) {
      board.add(StuckWork.ofPublishing(task, check));
    }
    task.startAtOnce();
    return () -> {
      task.stop(PATIENCE);
      release.run();
      task.stop(PATIENCE);
    };
  }

  private void publish(boolean stopped) throws IOException {
    Health now = target.take(board.collect(stopped));
    health = now;
    if (now != null && !now.ok) {
      throw new IOException(now.message);
    }
  }

  private static Health toDatabase(NodeStatus status, DatabaseOutlet outlet) {
    try {
      return Health.ok(
          "database",
          outlet.report(status)
              ? "the status is reported to the database"
              : "the database answers, and will take this node's status after: sluice audit setup");
    } catch (IOException e) {
      return Health.problem(
          "database",
          "the status cannot be reported to the database: " + Causes.describe(e),
          "check that it is up, and the url, user and password-file under postgres");
    }
  }

  private static Health toOutlets(byte[] metrics, MetricsOutlets outlets) {
    List<String> failures = outlets.offer(metrics);
    return failures.isEmpty()
        ? Health.ok("metrics", "the metrics are offered")
        : Health.problem(
            "metrics",
            "the metrics are not offered: " + String.join("; ", failures),
            "Sluice keeps trying; check the key metrics");
  }
}
