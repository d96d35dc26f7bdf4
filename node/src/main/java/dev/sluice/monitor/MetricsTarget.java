package dev.sluice.monitor;

import static java.util.Objects.requireNonNull;

import dev.sluice.metrics.MetricsFile;
import dev.sluice.metrics.MetricsServer;
import dev.sluice.metrics.MetricsSettings;
import dev.sluice.status.Health;
import dev.sluice.status.NodeStatus;
import dev.sluice.status.StatusSource;
import dev.sluice.text.Causes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Offers the metrics where the settings say, and tells the status how that goes. */
final class MetricsTarget implements StatusPublisher.Target, StatusSource {
  private static final String CHECK = "metrics";

  private final Metrics metrics;
  private final MetricsSettings settings;
  private final @Nullable MetricsServer server;
  private volatile @Nullable Health health;

  MetricsTarget(Metrics metrics, MetricsSettings settings) {
    this.metrics = metrics;
    this.settings = settings;
    this.server = settings.listen == null ? null : new MetricsServer(settings.listen);
  }

  @Override
  public void take(NodeStatus status) throws IOException {
    byte[] text = metrics.of(status);
    List<String> failures = new ArrayList<>();
    try {
      if (server != null) {
        server.offer(text);
      }
    } catch (IOException e) {
      failures.add("cannot listen on " + settings.listen + ": " + Causes.describe(e));
    }
    try {
      if (settings.file != null) {
        MetricsFile.replace(settings.file, text);
      }
    } catch (IOException e) {
      failures.add("cannot write " + Causes.describe(e, requireNonNull(settings.file)));
    }
    if (!failures.isEmpty()) {
      String message = "the metrics are not offered: " + String.join("; ", failures);
      health = Health.problem(CHECK, message, "Sluice keeps trying; check the key metrics");
      throw new IOException(message);
    }
    health = Health.ok(CHECK, "the metrics are offered");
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
    if (server != null) {
      server.close();
    }
  }
}
