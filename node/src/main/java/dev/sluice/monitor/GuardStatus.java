package dev.sluice.monitor;

import dev.sluice.audit.AuditTrail;
import dev.sluice.audit.record.Damage;
import dev.sluice.audit.record.SigningKey;
import dev.sluice.config.NodeSettings;
import dev.sluice.event.Event;
import dev.sluice.event.Field;
import dev.sluice.host.FullDisk;
import dev.sluice.policy.App;
import dev.sluice.policy.Entrypoint;
import dev.sluice.policy.Policy;
import dev.sluice.policy.Resource;
import dev.sluice.reload.LivePolicy;
import dev.sluice.status.Health;
import dev.sluice.status.NodeStatus;
import dev.sluice.status.StatusSource;
import dev.sluice.syslog.SyslogSink;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Locale;
import java.util.Map;

/** The guard's own part of the status: the process, the policy in force and the journal. */
public final class GuardStatus implements StatusSource {
  private final Instant started = Instant.ofEpochMilli(System.currentTimeMillis());
  private final long pid = processId();
  private final Path policyFile;
  private final LivePolicy live;
  private final AuditTrail trail;
  private final Statistics statistics;
  private final Matches matches;
  private final NodeSettings atStart;
  private final String node;
  private final boolean lacksSignatures;
  private String policyHash;
  private long uncheckedBeforePolicy;

  public GuardStatus(
      Path policyFile, LivePolicy live, AuditTrail trail, Statistics statistics, Matches matches) {
    this.policyFile = policyFile;
    this.live = live;
    this.trail = trail;
    this.statistics = statistics;
    this.matches = matches;
    this.atStart = live.settingsAtStart();
    this.lacksSignatures = atStart.audit().signs() && !SigningKey.isSupported();
    this.node = atStart.audit().node();
    this.policyHash = live.snapshot().policy().hash();
  }

  @Override
  public void reportTo(NodeStatus.Builder status) {
    Policy policy = live.snapshot().policy();
    status.process(node, pid, started);
    reportPolicy(policy, status);
    reportUnchecked(policy, status);
    reportMatches(policy, status);
    status.check(journal());
    for (Event damage : trail.recentDamage()) {
      status.check(
          Health.problem(
              Damage.check(damage),
              String.valueOf(damage.get(Field.DETAIL)),
              Damage.remedy(damage)));
    }
    if (lacksSignatures) {
      status.check(
          Health.problem(
              "signing",
              "the journal is not signed, since this Java lacks ECDSA",
              "add the module jdk.crypto.ec, or set audit.sign to false"));
    }
    reportSinks(status);
  }

  private void reportPolicy(Policy policy, NodeStatus.Builder status) {
    status.policy(
        policyFile.toString(), policy.source(), policy.hash(), atStart.rulesFromPostgres());
    policy.rules().apps().forEach(app -> status.app(app.contextPath()));
    String error = statistics.getLastReloadError();
    status.check(
        error == null
            ? Health.ok(
                "policy",
                "the policy in force is "
                    + policy.source()
                    + " ["
                    + policy.hash().substring(0, 12)
                    + "]")
            : Health.problem(
                "policy",
                "the server keeps an earlier policy: " + error,
                "until that is fixed, no change of access applies"));
    if (!NodeSettings.of(policy).hasSameStores(atStart)) {
      status.check(
          Health.problem(
              "restart",
              "the policy's changes to audit, postgres, syslog or metrics are not in force",
              "restart the server"));
    }
  }

  /** A new policy may have closed the hole, so the count begins again with each. */
  private void reportUnchecked(Policy policy, NodeStatus.Builder status) {
    long unchecked = statistics.getUnchecked();
    if (!policy.hash().equals(policyHash)) {
      policyHash = policy.hash();
      uncheckedBeforePolicy = unchecked;
    }
    if (unchecked > uncheckedBeforePolicy) {
      status.check(
          Health.problem(
              "unchecked",
              "requests answered before the folder rules were applied, under this policy: "
                  + (unchecked - uncheckedBeforePolicy),
              "sluice audit search --event unchecked"));
    }
  }

  private void reportMatches(Policy policy, NodeStatus.Builder status) {
    for (App app : policy.rules().apps()) {
      String obstacle =
          app.conventions().judgesHandlers() ? matches.obstacleIn(app.contextPath()) : null;
      if (obstacle != null) {
        status.check(
            Health.problem(
                "handlers",
                app.contextPath()
                    + (app.observes() ? " cannot be observed" : " is refused")
                    + ", because "
                    + obstacle,
                "sluice install --agent, and restart; or see docs/handlers.md"));
      }
      if (!app.conventions().sources().isEmpty() && matches.hasSeenOnlyUnnamed(app.contextPath())) {
        status.neverMatched("the setting of parameters or names for " + app.contextPath());
      }
    }
    for (Entrypoint entrypoint : policy.entrypoints()) {
      if (!entrypoint.isOptional() && !matches.hasSeen(entrypoint)) {
        status.neverMatched("the entry point " + entrypoint + " of " + entrypoint.app());
      }
    }
    for (Resource resource : policy.agent().resources()) {
      if (!matches.hasSeen(resource)) {
        String kind = resource.kind().name().toLowerCase(Locale.ROOT);
        status.neverMatched(
            resource.kind() == Resource.Kind.PROCESS
                ? "the protection of processes"
                : "the protected " + kind + " " + resource.target());
      }
    }
  }

  private Health journal() {
    Path directory = atStart.audit().directory();
    String failure = trail.health().cause();
    if (failure == null && FullDisk.isExhausted(directory)) {
      failure = "its disk is full";
    }
    if (failure == null && trail.isOnReserve()) {
      return Health.problem(
          "journal",
          "the journal's disk is nearly full, so anonymous refusals are only counted, and the last room is kept for those of signed-in users",
          "free space in " + directory + "; no restart is needed");
    }
    return failure == null
        ? Health.ok("journal", "the journal is being written in " + directory)
        : Health.problem(
            "journal",
            "the journal cannot be written: " + failure,
            "free space in " + directory + ", or check its owner and mode; no restart is needed");
  }

  private void reportSinks(NodeStatus.Builder status) {
    Map<String, String> failures = trail.sinkFailures();
    Map<String, Instant> successes = trail.sinkSuccesses();
    for (Map.Entry<String, Long> lag : trail.sinkLag().entrySet()) {
      String name = "sink " + lag.getKey();
      String failure = failures.get(lag.getKey());
      String waiting = " (records waiting: " + lag.getValue() + ")";
      status.sinkLag(lag.getKey(), lag.getValue());
      Instant success = successes.get(lag.getKey());
      if (failure != null) {
        status.check(
            Health.problem(
                    name,
                    "the " + name + " is failing" + waiting + ": " + failure,
                    "it catches up from the journal once that is fixed")
                .lastSuccess(success));
      } else if (success == null) {
        status.check(Health.pending(name, "the " + name + " has not answered yet" + waiting));
      } else {
        status.check(Health.ok(name, "the " + name + whatIsKnown(lag.getKey()) + waiting));
      }
    }
  }

  private static String whatIsKnown(String sink) {
    return sink.equals(SyslogSink.NAME)
        ? " has seen no error, but syslog does not confirm that records arrive"
        : " works";
  }

  private static long processId() {
    try {
      Class<?> handle = Class.forName("java.lang.ProcessHandle");
      return (Long) handle.getMethod("pid").invoke(handle.getMethod("current").invoke(null));
    } catch (ReflectiveOperationException onJava8) {
      String pid = ManagementFactory.getRuntimeMXBean().getName().split("@", 2)[0];
      return pid.matches("\\d{1,18}") ? Long.parseLong(pid) : 0;
    }
  }
}
