package dev.sluice.cli.install;

import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.Exit;
import dev.sluice.cli.console.JsonOption;
import dev.sluice.cli.console.Subcommand;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "uninstall",
    description =
        "Take Sluice out of a Tomcat or a WildFly. The policy, the key and the journal stay.",
    footer = {"", "Example:", "  sluice uninstall /opt/tomcat"})
public final class UninstallCommand extends Subcommand {
  @Mixin private BaseOptions server;
  @Mixin private JsonOption json;

  @Option(names = "--dry-run", description = "Show the changes without making them.")
  private boolean dryRun;

  @Override
  public Integer call() throws CannotRun, IOException {
    ServerFolder base = server.base();
    Plan plan = new Plan(base);
    List<Path> jars = new ArrayList<>();
    // The lines go before the jars, as the server would not start the other way round.
    if (base instanceof CatalinaBase) {
      removeValveLine((CatalinaBase) base, plan);
      jars.add(((CatalinaBase) base).valveJar());
    }
    removeAgentLine(base, plan);
    jars.add(base.agentJar());
    for (Path jar : jars) {
      if (Files.exists(jar) && jar.startsWith(base.folder)) {
        plan.add("delete", jar, "", () -> Files.delete(jar));
      }
    }
    Path policy = server.policyOf(base);
    if (Files.exists(policy)) {
      plan.keep(policy, "with its key and its journal");
    }
    plan.run(out(), dryRun, json.isWanted());
    if (plan.changesAnything() && !dryRun && !json.isWanted()) {
      out().println("Restart " + base.product + ". Until then, Sluice stays in force.");
    }
    return Exit.YES;
  }

  private static void removeValveLine(CatalinaBase base, Plan plan) throws CannotRun, IOException {
    Set<Path> byHand = base.valvesInContextFiles().keySet();
    if (!byHand.isEmpty()) {
      throw new CannotRun(
          byHand.iterator().next() + " has a Valve line that was added by hand; remove it first");
    }
    if (base.hasValve()) {
      byte[] edited = base.serverXml.withoutValve();
      plan.add(
          "edit",
          base.configFile,
          "remove the Valve",
          () -> FileChanges.replace(base.configFile, edited));
    }
  }

  private static void removeAgentLine(ServerFolder base, Plan plan) throws CannotRun {
    Path file = base.scriptFile;
    if (base.script == null || !base.hasAgent()) {
      return;
    }
    byte[] edited = base.scriptKind.withoutAgent(base.script);
    if (edited == null) {
      plan.add("delete", file, "install made it", () -> Files.delete(file));
    } else if (AgentLine.in(new ConfigText(edited)) == null) {
      plan.add("edit", file, "remove the agent", () -> FileChanges.replace(file, edited));
    } else {
      throw new CannotRun(
          file + " has a -javaagent option that was added by hand; remove it first");
    }
  }
}
