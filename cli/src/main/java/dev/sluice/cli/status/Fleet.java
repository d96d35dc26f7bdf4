package dev.sluice.cli.status;

import dev.sluice.cli.database.NodeReport;
import dev.sluice.cli.database.NodeReports;
import dev.sluice.cli.database.Revisions;
import dev.sluice.postgres.PostgresSettings;
import dev.sluice.postgres.Revision;
import dev.sluice.status.StatusJson;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Watches the reports in a database until each node has renewed its own, or is given up on. */
final class Fleet {
  /** Four of a node's reports. */
  static final Duration PATIENCE = Duration.ofSeconds(8);

  /** A node that has missed this many reports is not waited for. */
  private static final Duration LONG_SILENT = Duration.ofSeconds(30);

  private static final Duration GLANCE = Duration.ofMillis(250);

  /** Null if no rules have been pushed. */
  final @Nullable Revision newest;

  final List<FleetNode> nodes = new ArrayList<>();

  Fleet(PostgresSettings database, Duration patience) throws IOException {
    // Read first, so that every renewed report was made after this revision.
    newest = new Revisions(database).newest();
    NodeReports reports = new NodeReports(database);
    List<NodeReport> latest = reports.all();
    Map<List<String>, Instant> first = new HashMap<>();
    latest.forEach(report -> first.put(report.key(), report.reported));
    long deadline = System.nanoTime() + patience.toNanos();
    while (!judge(latest, first) && deadline - System.nanoTime() > 0) {
      Sighting.pause(GLANCE);
      latest = reports.all();
    }
  }

  boolean isHealthy() {
    return !nodes.isEmpty() && nodes.stream().allMatch(FleetNode::isHealthy);
  }

  /** Returns whether waiting would show no more. */
  private boolean judge(List<NodeReport> reports, Map<List<String>, Instant> first) {
    boolean settled = true;
    nodes.clear();
    for (NodeReport report : reports) {
      Sighting sighting = sighting(report, !report.reported.equals(first.get(report.key())));
      settled &= sighting.state != Sighting.State.SILENT || report.age.compareTo(LONG_SILENT) > 0;
      nodes.add(new FleetNode(report, sighting, newest));
    }
    return settled;
  }

  private static Sighting sighting(NodeReport report, boolean renewed) {
    try {
      return report.status.isEmpty()
          ? Sighting.unknown()
          : Sighting.of(StatusJson.parse(report.status), renewed);
    } catch (IOException e) {
      return Sighting.unreadable(e);
    }
  }
}
