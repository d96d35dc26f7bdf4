package dev.sluice.cli.install;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.audit.record.Damage;
import dev.sluice.cli.console.Words;
import dev.sluice.cli.status.Diagnosis;
import dev.sluice.cli.status.NodeChecks;
import dev.sluice.cli.status.Sighting;
import dev.sluice.event.Event;
import dev.sluice.event.Field;
import dev.sluice.status.NodeStatus;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Learns from the journal what the running server has done. It is given the records in order. */
final class TrailChecks implements Consumer<AuditRecord> {
  private final Map<String, Long> uncheckedByApp = new TreeMap<>();

  /** The newest for each check. */
  private final Map<String, AuditRecord> damage = new TreeMap<>();

  private @Nullable AuditRecord lastStartOrStop;

  /** The last policy error that no good policy has followed. */
  private @Nullable AuditRecord policyError;

  @Override
  public void accept(AuditRecord record) {
    switch (record.event().name()) {
      case Event.UNCHECKED:
        uncheckedByApp.merge(String.valueOf(record.get(Field.APP)), record.count(), Long::sum);
        break;
      case Damage.EVENT:
        damage.put(Damage.check(record.event()), record);
        break;
      case "start":
      case "stop":
        lastStartOrStop = record;
        policyError = null;
        break;
      case "policy_change":
        policyError = null;
        break;
      case "policy_error":
        policyError = record;
        break;
      default:
        break;
    }
  }

  void report(Diagnosis diagnosis, Sighting sighting) {
    if (sighting.state == Sighting.State.UNKNOWN || sighting.state == Sighting.State.STOPPED) {
      reportWithoutStatus(diagnosis, sighting.status);
    }
    if (policyError != null && sighting.running() == null) {
      diagnosis.note(
          "policy",
          "at "
              + policyError.time()
              + " the server rejected a policy: "
              + policyError.get(Field.DETAIL),
          "it keeps the last good one until a valid one is saved");
    }
    damage.forEach(
        (check, record) -> {
          NodeStatus status = sighting.running();
          if (status == null || status.checks.stream().noneMatch(each -> each.name.equals(check))) {
            diagnosis.problem(
                check,
                "at " + NodeChecks.toSecond(record.time()) + ", " + record.get(Field.DETAIL),
                Damage.remedy(record.event()) + "; then check with --since");
          }
        });
    uncheckedByApp.forEach(
        (app, count) ->
            diagnosis.problem(
                "unchecked",
                app
                    + " answered "
                    + Words.count(count, "request")
                    + " before the folder rules were applied (unchecked records)",
                "for Struts 2, use profile: handlers; otherwise set its identity to container, {header: NAME} or"
                    + " {session: ATTRIBUTE}, or list its runner under agent.entrypoints; then check with --since"));
    if (uncheckedByApp.isEmpty()) {
      diagnosis.ok("unchecked", "there are no unchecked records");
    }
  }

  /** A start that left no status is an earlier release's, or could not write one. */
  private void reportWithoutStatus(Diagnosis diagnosis, @Nullable NodeStatus stopped) {
    AuditRecord last = lastStartOrStop;
    if (last != null
        && last.event().name().equals("start")
        && (stopped == null || last.time().isAfter(stopped.time))) {
      diagnosis.problem(
          "running",
          "the journal shows a start at "
              + last.time()
              + ", but there is no status since, so Sluice may not be running",
          "restart the server, with this release of Sluice");
    } else if (stopped == null && last != null) {
      diagnosis.note("running", "Sluice stopped at " + last.time(), "start the server");
    } else if (stopped == null) {
      diagnosis.note("running", "Sluice has not been seen to start", "restart the server");
    }
  }
}
