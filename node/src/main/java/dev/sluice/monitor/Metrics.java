package dev.sluice.monitor;

import dev.sluice.audit.AuditTrail;
import dev.sluice.audit.journal.JournalHealth;
import dev.sluice.code.CodeWatch;
import dev.sluice.host.Release;
import dev.sluice.ldap.LdapHealth;
import dev.sluice.metrics.Exposition;
import dev.sluice.reload.LivePolicy;
import dev.sluice.status.Deployment;
import dev.sluice.status.NodeStatus;
import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;

/** A node's status and counts as metrics. No label holds anything that a request chose. */
public final class Metrics {
  private final Statistics statistics;
  private final AuditTrail trail;
  private final LivePolicy policy;
  private final CodeWatch code;
  private String policyHash = "";
  private Instant policyChanged = Instant.EPOCH;

  public Metrics(Statistics statistics, AuditTrail trail, LivePolicy policy, CodeWatch code) {
    this.code = code;
    this.statistics = statistics;
    this.trail = trail;
    this.policy = policy;
  }

  synchronized byte[] of(NodeStatus status) {
    Exposition out = new Exposition();
    node(status, out);
    decisions(status, out);
    policy(status, out);
    journal(status, out);
    out.gauge("sluice_unapproved_files", "Files of code that differ from an app's approved list.");
    code.driftByApp().forEach((app, files) -> out.sample(files, "app", app));
    LdapHealth ldap = policy.ldapHealth();
    if (ldap != null) {
      out.gauge("sluice_directory_last_success_timestamp_seconds", "When LDAP was last read.")
          .time(ldap.lastSuccess);
      out.gauge("sluice_directory_expiry_timestamp_seconds", "When its copy passes max-age.")
          .time(ldap.expires);
    }
    return out.toBytes();
  }

  private static void node(NodeStatus status, Exposition out) {
    out.gauge("sluice_build_info", "The release of Sluice that is running.")
        .sample(1, "version", Release.version(), "commit", Release.commit());
    out.gauge("sluice_running", "0 after a clean shutdown.").sample(!status.stopped);
    out.gauge("sluice_start_timestamp_seconds", "When Sluice started.").time(status.started);
    out.gauge("sluice_status_timestamp_seconds", "When these were gathered.").time(status.time);
    Map<String, Boolean> checks = new TreeMap<>();
    status.checks.forEach(check -> checks.merge(check.name, check.ok, Boolean::logicalAnd));
    out.gauge("sluice_check_ok", "Whether a health check of sluice status passes.");
    checks.forEach((name, ok) -> out.sample(ok, "check", name));
    out.gauge("sluice_deployments", "Deployed applications, by how they are guarded.");
    for (Deployment.State state : Deployment.State.values()) {
      out.sample(
          status.deployments.stream().filter(each -> each.state == state).count(),
          "state",
          state.label());
    }
  }

  private void decisions(NodeStatus status, Exposition out) {
    status.apps.forEach(statistics.decisions()::expect);
    out.counter("sluice_decisions_total", "Requests that were checked.");
    statistics
        .decisions()
        .forEach(
            (app, outcome, reason, count) ->
                out.sample(
                    count,
                    "app",
                    app,
                    "outcome",
                    outcome.label(),
                    "reason",
                    reason == null ? "" : reason.label()));
    out.counter("sluice_unchecked_total", "Requests answered before the folder rules applied.")
        .sample(statistics.getUnchecked());
    out.gauge("sluice_spooled_bytes", "Request bodies being held.")
        .sample(statistics.getSpooledBytes());
  }

  private void policy(NodeStatus status, Exposition out) {
    if (!status.policyHash.equals(policyHash)) {
      policyHash = status.policyHash;
      policyChanged = status.time;
    }
    out.gauge("sluice_policy_info", "The policy in force.").sample(1, "hash", policyHash);
    out.gauge("sluice_policy_last_reload_successful", "0 while an earlier policy is kept.")
        .sample(statistics.getLastReloadError() == null);
    out.gauge(
            "sluice_policy_last_reload_success_timestamp_seconds",
            "When the policy came into force.")
        .time(policyChanged);
  }

  private void journal(NodeStatus status, Exposition out) {
    JournalHealth journal = trail.health();
    out.gauge("sluice_journal_writable", "Whether the journal takes records.")
        .sample(journal.isWritable());
    out.counter("sluice_journal_failures_total", "Times that it stopped taking them.")
        .sample(journal.failures());
    out.gauge("sluice_journal_waiting_records", "Records that wait in memory for it.")
        .sample(journal.waiting());
    out.counter("sluice_journal_lost_records_total", "Records that were given up.")
        .sample(journal.lost());
    out.gauge("sluice_sink_lag_records", "Records that a sink has yet to take.");
    status.sinkLag.forEach((sink, lag) -> out.sample(lag, "sink", sink));
    out.gauge("sluice_sink_position_records", "The number of the last record that a sink took.");
    trail.sinkPositions().forEach((sink, seq) -> out.sample(seq, "sink", sink));
  }
}
