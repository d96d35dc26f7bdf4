package dev.sluice.cli.install;

import dev.sluice.cli.status.Diagnosis;
import dev.sluice.policy.App;
import dev.sluice.policy.Policy;
import java.io.IOException;
import java.util.List;
import java.util.Set;

/** Checks that WildFly is set up to start with the agent, and has the apps of its policy. */
final class WildFlyChecks {
  private final WildFlyHome home;
  private final List<Examined> policies;
  private final Diagnosis diagnosis;

  WildFlyChecks(WildFlyHome home, List<Examined> policies, Diagnosis diagnosis) {
    this.home = home;
    this.policies = policies;
    this.diagnosis = diagnosis;
  }

  void check() throws IOException {
    String objection = home.objection();
    // A server that is seen running has settled the question.
    if (objection != null && policies.stream().noneMatch(Examined::isSeenWithAgent)) {
      diagnosis.problem("container", objection, "see docs/wildfly.md");
      return;
    }
    LoadingChecks loading = new LoadingChecks(home, policies, diagnosis);
    if (!loading.checkAgent()) {
      diagnosis.problem(
          "installed",
          "the agent is not in " + home.shorten(home.scriptFile) + ", so nothing is guarded",
          loading.install);
    }
    for (Examined examined : policies) {
      if (examined.policy != null && examined.sighting.running() == null) {
        checkApps(examined.policy);
      }
    }
  }

  /** A running server says what it has deployed, where the files only suggest it. */
  private void checkApps(Policy policy) throws IOException {
    Set<String> deployed = home.applications().keySet();
    for (App app : policy.rules().apps()) {
      if (!deployed.contains(app.contextPath())) {
        diagnosis.notDeployed(app.contextPath(), deployed);
      } else if (home.hasAgent()) {
        CoverageChecks.reportMode(app, diagnosis);
      }
    }
    CoverageChecks.reportIfEmpty(policy, diagnosis);
  }
}
