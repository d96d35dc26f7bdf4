package dev.sluice.cli.install;

import dev.sluice.cli.console.Bundled;
import dev.sluice.config.Policy;
import dev.sluice.policy.App;
import dev.sluice.text.Spelling;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;

/** Checks that Tomcat is set up to load Sluice, and has what the policy speaks of. */
final class ServerChecks {
  private final CatalinaBase base;
  private final Diagnosis diagnosis;
  private final String install;

  ServerChecks(CatalinaBase base, Diagnosis diagnosis) {
    this.base = base;
    this.diagnosis = diagnosis;
    this.install = "sluice install " + Shell.quote(base.folder);
  }

  void checkLoading() throws IOException {
    if (base.hasValve()) {
      checkJar("Valve", Bundled.VALVE, base.valveJar());
    }
    if (base.hasAgent()) {
      checkJar("agent", Bundled.AGENT, base.agentJar());
    }
    if (!base.hasValve() && !base.hasAgent()) {
      diagnosis.problem(
          "installed",
          "the Valve is not in server.xml, nor the agent in "
              + base.shorten(base.scriptFile)
              + ", so nothing is guarded",
          install);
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

  void checkAgainst(Policy policy) throws IOException {
    Set<String> deployed = Deployments.in(base).keySet();
    for (App app : policy.rules().apps()) {
      String path = app.contextPath();
      if (!deployed.contains(path)) {
        String meant = Spelling.nearest(path, deployed);
        diagnosis.problem(
            "app",
            path + " is in the policy, but is not deployed",
            meant == null
                ? "deploy it, or remove it from the policy"
                : "did you mean " + meant + "?");
      } else if (app.observes()) {
        diagnosis.note(
            "app",
            path + " is observed: nothing is refused yet",
            "run sluice suggest, review the result, then set mode: enforce");
      } else {
        diagnosis.ok("app", path + " is enforced");
      }
    }
    if (policy.rules().apps().isEmpty() && !policy.node().rulesFromPostgres()) {
      diagnosis.note("app", "the policy lists no app, so nothing is guarded", "add one under apps");
    }
    if (!policy.agent().isEmpty() && !base.hasAgent()) {
      diagnosis.problem(
          "agent",
          "the policy has an agent section, but "
              + base.shorten(base.scriptFile)
              + " starts no agent",
          install + " --agent");
    }
  }

  private void checkJar(String what, Bundled bundled, Path jar) throws IOException {
    String name = base.shorten(jar);
    if (!Files.isRegularFile(jar)) {
      diagnosis.problem(
          "jar", "the " + what + " is configured, but " + name + " is missing", install);
    } else if (FileChanges.holds(jar, bundled.bytes())) {
      diagnosis.ok("installed", "the " + what + " is installed");
    } else {
      diagnosis.note(
          "jar", name + " is not the one in this sluice.jar", "to replace it: " + install);
    }
  }
}
