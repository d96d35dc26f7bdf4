package dev.sluice.monitor;

import dev.sluice.postgres.NodeReporter;
import dev.sluice.postgres.PostgresSettings;
import dev.sluice.status.Health;
import dev.sluice.status.NodeStatus;
import dev.sluice.status.StatusJson;
import dev.sluice.status.StatusSource;
import dev.sluice.text.Causes;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Puts a node's status into the fleet's database, and tells the status how that goes. */
final class StatusToDatabase implements StatusPublisher.Target, StatusSource {
  private static final String CHECK = "database";

  private final NodeReporter reporter;
  private final Path directory;
  private volatile @Nullable Health health;

  StatusToDatabase(PostgresSettings settings, Path directory) {
    this.reporter = new NodeReporter(settings);
    this.directory = directory;
  }

  @Override
  public void take(NodeStatus status) throws IOException {
    try {
      health =
          Health.ok(
              CHECK,
              report(status)
                  ? "the status is reported to the database"
                  : "the database answers, and will take this node's status after: sluice audit setup");
    } catch (IOException e) {
      health =
          Health.problem(
              CHECK,
              "the status cannot be reported to the database: " + Causes.describe(e),
              "check that it is up, and the url, user and password-file under postgres");
      throw e;
    }
  }

  @Override
  public void reportTo(NodeStatus.Builder status) {
    Health latest = health;
    if (latest != null) {
      status.check(latest);
    }
  }

  @Override
  public void close() {
    reporter.close();
  }

  private boolean report(NodeStatus status) throws IOException {
    return reporter.report(status.node, directory, StatusJson.of(status).toString());
  }
}
