package dev.sluice.cli.install;

import dev.sluice.cli.console.Bundled;
import dev.sluice.cli.status.Diagnosis;
import dev.sluice.status.NodeStatus.Enforcer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Checks that a server's next start would load Sluice's jars, whichever server it is. */
final class LoadingChecks {
  private final ServerFolder base;
  private final List<Examined> policies;
  private final Diagnosis diagnosis;
  final String install;

  LoadingChecks(ServerFolder base, List<Examined> policies, Diagnosis diagnosis) {
    this.base = base;
    this.policies = policies;
    this.diagnosis = diagnosis;
    this.install = "sluice install " + Shell.quote(base.folder);
  }

  /** Returns whether the agent is configured or running. */
  boolean checkAgent() throws IOException {
    String fault = base.agentLineFault();
    String unread =
        base.hasAgent() && !isSeenWith(Enforcer.AGENT) ? base.whyScriptIsUnread() : null;
    if (unread != null) {
      String[] causeAndRemedy = unread.split("; ", 2);
      diagnosis.problem("installed", causeAndRemedy[0], causeAndRemedy[1]);
    } else if (fault != null) {
      diagnosis.problem("installed", base.shorten(base.scriptFile) + " " + fault, install);
    } else if (base.hasAgent()) {
      checkJar("agent", Bundled.AGENT, base.agentJar());
    } else if (isSeenWith(Enforcer.ATTACHED_AGENT)) {
      diagnosis.note(
          "installed",
          "the agent was attached, and is gone when the server stops",
          "to keep it: " + install + " --agent");
    } else if (isSeenWith(Enforcer.AGENT)) {
      diagnosis.note(
          "installed",
          "the agent is running, though " + base.shorten(base.scriptFile) + " does not start it",
          "make sure that the next start has its -javaagent option too");
    } else {
      return false;
    }
    return true;
  }

  void checkJar(String what, Bundled bundled, Path jar) throws IOException {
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

  boolean isSeenWith(Enforcer enforcer) {
    return policies.stream().anyMatch(examined -> examined.isSeenWith(enforcer));
  }
}
