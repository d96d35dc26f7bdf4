package dev.sluice.cli.audit;

import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.DatabaseOptions;
import dev.sluice.cli.console.Exit;
import dev.sluice.cli.console.PolicyOption;
import dev.sluice.cli.console.Subcommand;
import dev.sluice.config.NodeSettings;
import dev.sluice.postgres.PostgresSettings;
import dev.sluice.postgres.Schema;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import java.nio.file.Files;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "setup",
    description =
        "Create Sluice's tables and roles in PostgreSQL, and let the policy's user append records. Running it again is harmless.",
    footer = {
      "",
      "Example:",
      "  sluice audit setup --db-user postgres --password-file admin.password"
    })
final class SetupCommand extends Subcommand {
  @Mixin private PolicyOption policy;
  @Mixin private DatabaseOptions database;

  @Override
  public Integer call() throws CannotRun, InvalidFile, IOException {
    boolean hasPolicy = policy.isGiven() || Files.exists(policy.file());
    PostgresSettings node = hasPolicy ? NodeSettings.of(policy.read()).postgres() : null;
    for (String line : Schema.setUp(database.settings(policy), node)) {
      out().println(line);
    }
    return Exit.YES;
  }
}
