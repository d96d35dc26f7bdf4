package dev.sluice.cli.install;

import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.Exit;
import dev.sluice.cli.console.JsonOption;
import dev.sluice.cli.console.Subcommand;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "install",
    description = {
      "Put Sluice into a Tomcat or a WildFly, or upgrade it there.",
      "A policy that is there is kept. Otherwise one is written that only observes."
    },
    footer = {
      "",
      "Examples:",
      "  sluice install /opt/tomcat --dry-run",
      "  sluice install /opt/wildfly"
    })
public final class InstallCommand extends Subcommand {
  @Mixin private BaseOptions server;
  @Mixin private AccountOption account;
  @Mixin private JsonOption json;

  @Option(
      names = "--agent",
      description =
          "Install the agent, and leave server.xml as it is. WildFly always gets the agent.")
  private boolean agent;

  @Option(names = "--dry-run", description = "Show the changes without making them.")
  private boolean dryRun;

  @Option(
      names = "--catalina-home",
      paramLabel = "DIR",
      description =
          "Tomcat's own files, to check its version (default: CATALINA_BASE, or else $CATALINA_HOME).")
  private @Nullable Path home;

  @Override
  public Integer call() throws CannotRun, InvalidFile, IOException {
    ServerFolder base = server.base();
    TomcatVersion version =
        base instanceof CatalinaBase ? TomcatVersion.of((CatalinaBase) base, home) : null;
    String objection = version == null ? ((WildFlyHome) base).objection() : version.objection();
    if (objection != null) {
      throw new CannotRun(objection + "; nothing was changed");
    }
    Plan plan = new Installer(base, account.in(base), server.policyOf(base)).plan(agent, err());
    plan.run(out(), dryRun, json.isWanted());
    if (version != null && !version.isKnown() && plan.changesAnything() && !json.isWanted()) {
      out()
          .println(
              "Tomcat's version was not found; --catalina-home checks it. Sluice needs "
                  + TomcatVersion.SUPPORTED
                  + ".");
    }
    if (plan.changesAnything() && !dryRun && !json.isWanted()) {
      if (agent && base.scriptKind == StartScript.WINDOWS) {
        out()
            .println(
                "A Windows service does not read setenv.bat: copy the option to its Java options.");
      }
      out()
          .println(
              "Restart " + base.product + ", then run: sluice doctor " + Shell.quote(base.folder));
    }
    return Exit.YES;
  }
}
