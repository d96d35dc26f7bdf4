package dev.sluice.cli.status;

import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.DatabaseOptions;
import dev.sluice.cli.console.DirectoryOption;
import dev.sluice.cli.console.Exit;
import dev.sluice.cli.console.PolicySubcommand;
import dev.sluice.cli.console.Words;
import dev.sluice.cli.database.NodeReports;
import dev.sluice.postgres.PostgresSettings;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "status",
    description = {
      "Show what a running node, or each node of a fleet, is really doing now.",
      "Exits with 1 if one is stopped or unhealthy."
    },
    footer = {
      "",
      "Examples:",
      "  sluice status --policy /opt/tomcat/conf/sluice.yaml",
      "  sluice status --database"
    })
public final class StatusCommand extends PolicySubcommand {
  @Mixin private DirectoryOption directory;
  @Mixin private DatabaseOptions connection;

  @Option(names = "--database", description = "List every node that reports to PostgreSQL.")
  private boolean database;

  @Option(
      names = "--forget",
      paramLabel = "NODE",
      description = "With --database: leave out a node that is gone, until it reports again.")
  private @Nullable String forgotten;

  @Override
  public Integer call() throws CannotRun, InvalidFile, IOException {
    if (database && directory.isGiven()) {
      throw new CannotRun("give --database for a fleet or --directory for one node, not both");
    }
    if (!database && (connection.isGiven() || forgotten != null)) {
      throw new CannotRun("--url, --db-user, --password-file and --forget need --database");
    }
    return Exit.of(database ? showFleet() : showNode());
  }

  private boolean showNode() throws CannotRun, InvalidFile, IOException {
    Path journal = journal();
    Sighting sighting = Sighting.of(journal);
    Diagnosis diagnosis = new Diagnosis();
    new NodeChecks(diagnosis).check(sighting);
    if (sighting.state == Sighting.State.UNKNOWN) {
      diagnosis.note(
          "running",
          "there is no status in " + journal,
          "start the server with this release of Sluice; if it runs, see: sluice doctor");
    }
    if (json.isWanted()) {
      out().println(sighting.toJson(diagnosis));
    } else {
      diagnosis.print(out());
      out().println(verdict(sighting, diagnosis));
    }
    return sighting.isHealthy(diagnosis);
  }

  private static String verdict(Sighting sighting, Diagnosis diagnosis) {
    if (sighting.state != Sighting.State.RUNNING) {
      return sighting.state == Sighting.State.STOPPED ? "Stopped." : "Not seen running.";
    }
    long problems = diagnosis.problems();
    return problems == 0 ? "Healthy." : "Unhealthy: " + Words.count(problems, "problem") + ".";
  }

  private Path journal() throws CannotRun, InvalidFile {
    try {
      return directory.orThatOf(policy);
    } catch (CannotRun | InvalidFile e) {
      Path found = StatusLocation.forBroken(policy.file());
      if (found == null) {
        throw e;
      }
      return found;
    }
  }

  private boolean showFleet() throws CannotRun, InvalidFile, IOException {
    PostgresSettings settings = connection.settings(policy);
    if (forgotten != null && !new NodeReports(settings).forget(forgotten)) {
      throw new CannotRun("no node called " + forgotten + " has reported a status");
    }
    Fleet fleet = new Fleet(settings, Fleet.PATIENCE);
    json.print(new FleetPrinter(fleet)::toJson, new FleetPrinter(fleet)::print);
    return fleet.isHealthy();
  }
}
