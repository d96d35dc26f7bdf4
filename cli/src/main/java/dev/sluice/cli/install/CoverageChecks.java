package dev.sluice.cli.install;

import dev.sluice.cli.status.Diagnosis;
import dev.sluice.config.NodeSettings;
import dev.sluice.policy.App;
import dev.sluice.policy.Policy;
import dev.sluice.status.NodeStatus;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Checks from Tomcat's files that a Valve or the agent reaches each app of a policy, on each Host.
 */
final class CoverageChecks {
  private final CatalinaBase base;
  private final List<Examined> policies;
  private final Diagnosis diagnosis;

  CoverageChecks(CatalinaBase base, List<Examined> policies, Diagnosis diagnosis) {
    this.base = base;
    this.policies = policies;
    this.diagnosis = diagnosis;
  }

  void check(Examined examined, Policy policy) throws IOException {
    boolean installed = base.hasAgent() || !base.allValves().isEmpty();
    // A running server says what it has deployed, where the files only suggest it.
    boolean guessing = examined.sighting.running() == null;
    List<ConfiguredApp> deployed = Deployments.onEachHost(base);
    for (App app : policy.rules().apps()) {
      String path = app.contextPath();
      List<ConfiguredApp> copies = new ArrayList<>(deployed);
      copies.removeIf(copy -> !copy.path.equals(path));
      if (copies.isEmpty() && guessing) {
        diagnosis.notDeployed(path, Deployments.in(base).keySet());
      } else if (!copies.isEmpty() && installed && checkReach(copies, examined) && guessing) {
        reportMode(app, diagnosis);
      }
    }
    if (guessing) {
      reportIfEmpty(policy, diagnosis);
    }
  }

  static void reportIfEmpty(Policy policy, Diagnosis diagnosis) {
    if (policy.rules().apps().isEmpty() && !NodeSettings.of(policy).rulesFromPostgres()) {
      diagnosis.note("app", "the policy lists no app, so nothing is guarded", "add one under apps");
    }
  }

  /** Returns whether every copy is reached. */
  private boolean checkReach(List<ConfiguredApp> copies, Examined examined) throws IOException {
    if (base.hasAgent() || examined.isSeenWith(NodeStatus.Enforcer.AGENT)) {
      return true;
    }
    boolean all = true;
    for (ConfiguredApp copy : copies) {
      if (copy.valves().stream().noneMatch(valve -> guards(valve, copy.path))) {
        all = false;
        diagnosis.problem(
            "app",
            "no Valve guards " + copy.path + " on the Host " + copy.host.attribute("name", ""),
            "put the Valve in each <Engine>, where it covers every Host");
      }
    }
    return all;
  }

  /** A Valve whose policy is broken serves nothing, and is reported for that. */
  private boolean guards(Tag valve, String path) {
    Path file = base.policyOf(valve);
    for (Examined examined : policies) {
      if (file != null && ServerFolder.isSame(examined.file, file)) {
        return examined.policy == null || examined.policy.rules().app(path) != null;
      }
    }
    return true;
  }

  static void reportMode(App app, Diagnosis diagnosis) {
    if (app.observes()) {
      diagnosis.note(
          "app",
          app.contextPath() + " is set to observe: nothing will be refused",
          app.onlyApproves()
              ? "see whether sluice audit search shows a would_refuse, then set mode: enforce"
              : "run sluice suggest, review the result, then set mode: enforce");
    } else {
      diagnosis.ok("app", app.contextPath() + " is set to enforce");
    }
  }
}
