package dev.sluice.cli.trail;

import dev.sluice.cli.access.JournalOptions;
import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.DatabaseOptions;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code --database} option with its connection, as a mixin. */
public final class FleetOption {
  @Option(names = "--database", description = "Read all nodes' records from PostgreSQL.")
  private boolean database;

  @Mixin public DatabaseOptions connection;

  /** To name a connection is to ask for the database, as it is for a search. */
  public boolean isWanted(JournalOptions journal) throws CannotRun {
    boolean wanted = database || connection.isGiven();
    if (wanted && journal.namesDirectory()) {
      throw new CannotRun("give either --directory or a database, not both");
    }
    return wanted;
  }
}
