package dev.sluice.cli.review;

import dev.sluice.audit.journal.JournalReader;
import dev.sluice.audit.record.AuditRecord;
import dev.sluice.audit.record.IncidentId;
import dev.sluice.audit.record.Query;
import dev.sluice.audit.record.RecordSource;
import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.DatabaseOptions;
import dev.sluice.cli.console.PolicyOption;
import dev.sluice.postgres.StoredRecords;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Which recorded request to explain and where to look for it, as a mixin. */
final class IncidentOptions {
  @Option(
      names = {"--id", "--incident"},
      paramLabel = "INCIDENT",
      description = "Explain this recorded request, and how it would be answered now.")
  private @Nullable String id;

  @Option(
      names = "--directory",
      paramLabel = "DIR",
      description = "For --id: the journal (default: the policy's).")
  private @Nullable Path directory;

  @Option(names = "--database", description = "For --id: look in all nodes' records in PostgreSQL.")
  private boolean database;

  @Mixin private DatabaseOptions connection;

  boolean isGiven() {
    return id != null || directory != null || database || connection.isGiven();
  }

  AuditRecord find(PolicyOption policy) throws CannotRun, InvalidFile, IOException {
    String wanted = wanted();
    Query query = new Query().id(wanted);
    AuditRecord found = null;
    try (RecordSource source = open(policy, query)) {
      for (AuditRecord record = source.next(); record != null; record = source.next()) {
        if (query.test(record)) {
          if (found != null) {
            throw new CannotRun("several ids start with " + wanted + "; give more of it");
          }
          found = record;
        }
        if (found != null && IncidentId.isWhole(wanted)) {
          break;
        }
      }
    }
    if (found == null) {
      throw new CannotRun(
          "no record has the id "
              + wanted
              + (database ? "" : "; for another node's, add --database or --directory"));
    }
    if (!found.event().isAttempt()) {
      throw new CannotRun(
          found.id() + " is not a request, but a " + found.event().name() + " record");
    }
    return found;
  }

  private String wanted() throws CannotRun {
    if (id == null) {
      throw new CannotRun("a journal or database is where --id looks; add --id INCIDENT");
    }
    try {
      return IncidentId.parse(id);
    } catch (IllegalArgumentException e) {
      throw new CannotRun(String.valueOf(e.getMessage()), e);
    }
  }

  private RecordSource open(PolicyOption policy, Query query)
      throws CannotRun, InvalidFile, IOException {
    if (database || connection.isGiven()) {
      if (directory != null) {
        throw new CannotRun("give either --directory or a database, not both");
      }
      return new StoredRecords(connection.settings(policy), query);
    }
    Path journal = directory != null ? directory : policy.read().node().audit().directory();
    if (!Files.isDirectory(journal)) {
      throw new CannotRun("no journal at " + journal + "; give --directory or --database");
    }
    return JournalReader.open(journal);
  }
}
