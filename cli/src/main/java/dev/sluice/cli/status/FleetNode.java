package dev.sluice.cli.status;

import dev.sluice.cli.database.NodeReport;
import dev.sluice.postgres.Revision;
import dev.sluice.status.NodeStatus;
import dev.sluice.text.Json;
import org.jspecify.annotations.Nullable;

/** One node of a fleet, judged. */
final class FleetNode {
  final NodeReport report;
  final Sighting sighting;
  final Diagnosis diagnosis = new Diagnosis();

  /** Whether it runs with older rules than the newest, or has many records yet to send. */
  final boolean behind;

  FleetNode(NodeReport report, Sighting sighting, @Nullable Revision newest) {
    this.report = report;
    this.sighting = sighting;
    // A report that has arrived may still tell of the outage before it.
    new NodeChecks(diagnosis, "database").check(sighting);
    if (sighting.state == Sighting.State.UNKNOWN) {
      diagnosis.problem(
          "running",
          "it sends records but no status, so what it guards is not known",
          "upgrade Sluice on it");
    }
    NodeStatus status = sighting.running();
    behind = status != null && (hasOtherRules(status, newest) || NodeChecks.lags(status));
  }

  boolean isHealthy() {
    return sighting.isHealthy(diagnosis);
  }

  /** One word for the table. */
  String summary() {
    if (sighting.state != Sighting.State.RUNNING) {
      return sighting.state.label();
    }
    if (behind) {
      return "behind";
    }
    return isHealthy() ? "healthy" : "unhealthy";
  }

  Json toJson() {
    return new Json()
        .put("node", report.node)
        .put("directory", report.directory)
        .put("databaseUser", report.databaseUser)
        .put("reported", report.reported)
        .put("behind", behind)
        .putAll(sighting.toJson(diagnosis));
  }

  private boolean hasOtherRules(NodeStatus status, @Nullable Revision newest) {
    if (newest == null || !status.rulesFromDatabase || status.policyHash.equals(newest.hash)) {
      return false;
    }
    diagnosis.problem(
        "behind",
        "it applies " + status.policySource + ", and the newest is " + newest,
        "unless rules were pushed just now, its log says why");
    return true;
  }
}
