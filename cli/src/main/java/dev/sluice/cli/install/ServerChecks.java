package dev.sluice.cli.install;

import dev.sluice.cli.console.Bundled;
import dev.sluice.cli.status.Diagnosis;
import dev.sluice.config.NodeSettings;
import dev.sluice.policy.Policy;
import dev.sluice.status.NodeStatus.Enforcer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks that Tomcat is set up to start with Sluice, and would again after a restart. */
final class ServerChecks {
  private final CatalinaBase base;
  private final List<Examined> policies;
  private final Diagnosis diagnosis;
  private final LoadingChecks loading;

  ServerChecks(CatalinaBase base, List<Examined> policies, Diagnosis diagnosis) {
    this.base = base;
    this.policies = policies;
    this.diagnosis = diagnosis;
    this.loading = new LoadingChecks(base, policies, diagnosis);
  }

  void check() throws IOException {
    if (!checkVersion()) {
      // Any further advice would be to install, which refuses.
      return;
    }
    List<Tag> valves = base.allValves();
    checkLoading(!valves.isEmpty());
    checkValves(valves);
    checkJournalsApart();
    for (Examined examined : policies) {
      Policy policy = examined.policy;
      if (policy != null) {
        new CoverageChecks(base, policies, diagnosis).check(examined, policy);
        checkAgentSection(examined, policy);
        new SignOnChecks(policy, diagnosis).checkAddresses(base.serverXml);
      }
    }
  }

  private boolean checkVersion() throws IOException {
    // A server that is seen running has settled the question.
    if (policies.stream().allMatch(examined -> examined.sighting.running() == null)) {
      String objection = TomcatVersion.of(base, null).objection();
      if (objection != null) {
        boolean installed = base.hasAgent() || !base.allValves().isEmpty();
        diagnosis.problem(
            "container",
            objection,
            "upgrade Tomcat"
                + (installed ? ", or: sluice uninstall " + Shell.quote(base.folder) : ""));
        return false;
      }
    }
    return true;
  }

  private void checkLoading(boolean hasValve) throws IOException {
    if (hasValve) {
      loading.checkJar("Valve", Bundled.VALVE, base.valveJar());
    }
    if (!loading.checkAgent() && !hasValve) {
      diagnosis.problem(
          "installed",
          "the Valve is not in server.xml, nor the agent in "
              + base.shorten(base.scriptFile)
              + (loading.isSeenWith(Enforcer.VALVE)
                  ? ", so a restart ends the guarding"
                  : ", so nothing is guarded"),
          loading.install);
    }
    for (Path stray : CatalinaBase.list(base.folder.resolve("lib"), "sluice*.jar")) {
      if (!stray.equals(base.valveJar())) {
        diagnosis.problem(
            "jar",
            base.shorten(stray) + " puts a second Sluice on the class path",
            "rm " + Shell.quote(stray));
      }
    }
  }

  private void checkValves(List<Tag> valves) {
    Path agents = base.agentPolicy();
    Set<@Nullable Path> named = new LinkedHashSet<>();
    valves.forEach(valve -> named.add(base.policyOf(valve)));
    for (Path policy : named) {
      if (policy == null) {
        diagnosis.problem(
            "installed",
            "a Valve names no policy, so it cannot start",
            "add policy=\"conf/sluice.yaml\" to it");
      } else if (agents != null && !ServerFolder.isSame(agents, policy)) {
        diagnosis.problem(
            "installed",
            "a Valve names "
                + base.shorten(policy)
                + " and the agent "
                + base.shorten(agents)
                + ", so the Valve cannot start",
            "give them one policy");
      }
    }
  }

  private void checkJournalsApart() {
    Map<Path, Path> writers = new HashMap<>();
    for (Examined examined : policies) {
      Policy policy = examined.policy;
      Path other =
          policy == null
              ? null
              : writers.putIfAbsent(NodeSettings.of(policy).audit().directory(), examined.file);
      if (other != null) {
        diagnosis.problem(
            "journal",
            base.shorten(other)
                + " and "
                + base.shorten(examined.file)
                + " have one journal, so the second cannot start",
            "give each its own audit.directory");
      }
    }
  }

  private void checkAgentSection(Examined examined, Policy policy) {
    if (policy.needsAgent() && !base.hasAgent() && !examined.isSeenWithAgent()) {
      diagnosis.problem(
          "agent",
          (policy.agent().isEmpty()
                  ? "an app is checked at entry points, but "
                  : "the policy has an agent section, but ")
              + base.shorten(base.scriptFile)
              + " starts no agent",
          loading.install + " --agent");
    }
  }
}
