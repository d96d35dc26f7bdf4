package dev.sluice.agent.status;

import dev.sluice.agent.container.ContainerSupport;
import dev.sluice.agent.container.DeployedApp;
import dev.sluice.agent.hook.HookLedger;
import dev.sluice.boot.StartedApps;
import dev.sluice.checkpoint.GuardedApp;
import dev.sluice.checkpoint.Snapshot;
import dev.sluice.guard.Guard;
import dev.sluice.log.Logs;
import dev.sluice.status.Deployment;
import dev.sluice.status.Deployment.State;
import dev.sluice.status.Health;
import dev.sluice.status.NodeStatus;
import dev.sluice.status.StatusSource;
import dev.sluice.text.Escapes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** Tells what is deployed in this JVM, all of which the agent reaches, and how its hooks are. */
public final class AgentStatus implements StatusSource {
  private static final Logger LOG = Logs.named("dev.sluice.agent");
  private static final String BY = "the agent";

  private final Guard guard;
  private final HookLedger ledger;
  private final List<ContainerSupport> containers;
  private final boolean attached;

  /** False if applications may have started unseen. */
  private final boolean sawEveryStart;

  private Set<String> warnedOf = Collections.emptySet();

  public AgentStatus(
      Guard guard, HookLedger ledger, List<ContainerSupport> containers, boolean attached) {
    this.containers = containers;
    this.guard = guard;
    this.ledger = ledger;
    this.attached = attached;
    List<Object> earlier = new ArrayList<>();
    if (attached) {
      containers.forEach(container -> earlier.addAll(container.deployedEarlier()));
    }
    earlier.forEach(StartedApps::add);
    this.sawEveryStart = !attached || !earlier.isEmpty();
  }

  @Override
  public void reportTo(NodeStatus.Builder status) {
    status.enforcer(attached ? NodeStatus.Enforcer.ATTACHED_AGENT : NodeStatus.Enforcer.AGENT);
    reportHooks(status);
    reportDeployments(guard.snapshot(), status);
  }

  private void reportHooks(NodeStatus.Builder status) {
    List<String> problems = ledger.getProblems();
    for (String problem : problems) {
      status.check(Health.problem("hooks", problem, "check the policy's agent section"));
    }
    if (problems.isEmpty()) {
      status.check(Health.ok("hooks", "the agent's hooks are live"));
    }
  }

  private void reportDeployments(Snapshot snapshot, NodeStatus.Builder status) {
    Set<String> absent = new TreeSet<>();
    snapshot.policy().rules().apps().forEach(app -> absent.add(app.contextPath()));
    List<DeployedApp> apps =
        StartedApps.all().stream()
            .flatMap(
                app ->
                    containers.stream()
                        .filter(container -> container.owns(app.getClass()))
                        .map(container -> container.describe(app)))
            .filter(Objects::nonNull)
            .collect(Collectors.toList());
    for (DeployedApp app : apps) {
      Deployment deployment = describe(app, snapshot.app(app.path));
      status.server(app.server).deployment(deployment);
      absent.remove(deployment.path);
    }
    for (String path : new ArrayList<>(absent)) {
      if (guard.approvals().hasKeptFromStarting(path) && absent.remove(path)) {
        status.deployment(new Deployment("", path, "", "", State.STOPPED, ""));
      }
    }
    if (sawEveryStart && !apps.isEmpty()) {
      status.seesAllDeployments();
      if (apps.stream().allMatch(app -> app.serverStarted)) {
        warnOf(absent);
      }
      return;
    }
    for (String path : absent) {
      GuardedApp app = snapshot.app(path);
      if (app != null && guard.matches().hasSeenRequest(path)) {
        status.deployment(
            new Deployment("", path, "", "", State.guarded(app.settings().observes()), BY));
      }
    }
  }

  private Deployment describe(DeployedApp app, @Nullable GuardedApp rules) {
    State serving = rules == null ? State.UNLISTED : State.guarded(rules.settings().observes());
    return new Deployment(
        app.host,
        app.path,
        app.version,
        app.content,
        app.serving && !guard.approvals().shutsOut(app.path) ? serving : State.STOPPED,
        app.serving && rules != null ? BY : "");
  }

  /** A misspelt context path leaves the real application open, while the log says "guarding". */
  private void warnOf(Set<String> absent) {
    if (!absent.isEmpty() && !absent.equals(warnedOf)) {
      LOG.warn(
          "Sluice: the policy lists {}, which this server has not deployed; check the spelling",
          Escapes.terminal(String.join(", ", absent)));
    }
    warnedOf = absent;
  }
}
