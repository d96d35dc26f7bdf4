package dev.sluice.cli.console;

import dev.sluice.cli.database.StoredRecords;
import dev.sluice.cli.records.JournalReader;
import dev.sluice.cli.records.Query;
import dev.sluice.cli.records.RecordSource;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code --database} option with its connection, as a mixin. */
public final class FleetOption {
  @Option(names = "--database", description = "Read all nodes' records from PostgreSQL.")
  private boolean database;

  @Mixin public DatabaseOptions connection;

  /** Naming a connection implies {@code --database}. */
  public boolean isGiven() {
    return database || connection.isGiven();
  }

  /** Whether to read the database instead of a directory. */
  public boolean replaces(DirectoryOption directory) throws CannotRun {
    if (isGiven() && directory.isGiven()) {
      throw new CannotRun("give either --directory or a database, not both");
    }
    return isGiven();
  }

  /** The database applies the query itself; a directory yields every record. */
  public RecordSource open(DirectoryOption directory, PolicyOption policy, Query query)
      throws CannotRun, InvalidFile, IOException {
    if (replaces(directory)) {
      return new StoredRecords(connection.settings(policy), query);
    }
    Path journal = directory.orThatOf(policy);
    if (!Files.isDirectory(journal)) {
      throw new CannotRun(
          "no journal at "
              + journal
              + "; start the server with this policy, or give --directory or --database");
    }
    return JournalReader.open(journal);
  }
}
