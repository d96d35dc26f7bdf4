package dev.sluice.cli.status;

import dev.sluice.cli.console.Words;
import dev.sluice.status.Deployment;
import dev.sluice.status.Deployment.State;
import dev.sluice.status.NodeStatus;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Holds what a running server has deployed against what its policy lists. */
final class DeploymentChecks {
  private static final int NAMES_SHOWN = 8;

  private final NodeStatus status;
  private final Diagnosis diagnosis;

  DeploymentChecks(NodeStatus status, Diagnosis diagnosis) {
    this.status = status;
    this.diagnosis = diagnosis;
  }

  void check() {
    if (status.apps.isEmpty()) {
      diagnosis.problem(
          "app", "the policy in force lists no app, so nothing is guarded", "add one under apps");
    }
    status.apps.forEach(this::checkListed);
    Map<String, List<String>> unlistedByHost = new TreeMap<>();
    for (Deployment deployment : status.deployments) {
      if (deployment.state == State.UNLISTED && !isGuardedElsewhere(deployment)) {
        unlistedByHost
            .computeIfAbsent(deployment.host, h -> new ArrayList<>())
            .add(deployment.path);
      }
    }
    unlistedByHost.forEach(
        (host, paths) ->
            diagnosis.note(
                "unlisted",
                "not in the policy, and so not guarded"
                    + on(host)
                    + ": "
                    + Words.some(paths, NAMES_SHOWN),
                "list under apps any that runs programs"));
  }

  private void checkListed(String path) {
    List<Deployment> found = new ArrayList<>(status.deployments);
    found.removeIf(deployment -> !deployment.path.equals(path));
    if (found.isEmpty()) {
      reportAbsent(path);
    } else if (found.stream().allMatch(deployment -> deployment.state == State.STOPPED)) {
      diagnosis.problem(
          "app",
          path + " is deployed, but is not running",
          "unless it is still starting, the server's log says why");
    } else {
      found.forEach(this::report);
    }
  }

  private void reportAbsent(String path) {
    if (!status.seesAllDeployments) {
      diagnosis.problem(
          "app",
          path + " is in the policy, but has not been seen in this server",
          "send it a request and ask again; if this stays, the context path is misspelt");
      return;
    }
    Set<String> others = new TreeSet<>();
    status.deployments.forEach(deployment -> others.add(deployment.path));
    others.removeAll(status.apps);
    diagnosis.notDeployed(path, others);
  }

  private void report(Deployment app) {
    String name = app.path + (app.version.isEmpty() ? "" : "##" + app.version);
    String where = on(app.host) + (app.by.isEmpty() ? "" : " by " + app.by);
    if (app.state == State.ENFORCED) {
      diagnosis.ok("app", name + " is enforced" + where);
    } else if (app.state == State.OBSERVED) {
      diagnosis.note(
          "app",
          name + " is observed" + where + ": nothing is refused yet",
          "review what would be refused (sluice suggest drafts the rules for programs), then set mode: enforce");
    } else if (app.state == State.OTHER_POLICY) {
      diagnosis.note("app", name + " is guarded" + where, "see that policy's status too");
    } else if (app.state == State.STOPPED) {
      diagnosis.note("app", name + " is not running" + where, "the server's log says why");
    } else {
      diagnosis.problem(
          "app",
          name + " is served unguarded" + where,
          "put the Valve in each <Engine>, where it covers every Host, and restart");
    }
  }

  /** Reports an application that is a guarded one under another context path. */
  private boolean isGuardedElsewhere(Deployment unlisted) {
    for (Deployment other : status.deployments) {
      if (other.isGuarded() && !other.content.isEmpty() && other.content.equals(unlisted.content)) {
        diagnosis.problem(
            "app",
            unlisted.path
                + " is served unguarded"
                + on(unlisted.host)
                + ", and is the same application as "
                + other.path,
            "list " + unlisted.path + " under apps too, or stop serving it");
        return true;
      }
    }
    return false;
  }

  private static String on(String host) {
    return host.isEmpty() ? "" : " on " + host;
  }
}
