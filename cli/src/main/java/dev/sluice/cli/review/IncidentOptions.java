package dev.sluice.cli.review;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.DirectoryOption;
import dev.sluice.cli.console.FleetOption;
import dev.sluice.cli.console.IncidentId;
import dev.sluice.cli.console.PolicyOption;
import dev.sluice.cli.records.Query;
import dev.sluice.cli.records.RecordSource;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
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

  @Mixin private DirectoryOption directory;
  @Mixin private FleetOption fleet;

  boolean isGiven() {
    return id != null || directory.isGiven() || fleet.isGiven();
  }

  AuditRecord find(PolicyOption policy) throws CannotRun, InvalidFile, IOException {
    String wanted = wanted();
    Query query = new Query().id(wanted);
    AuditRecord found = null;
    try (RecordSource source = fleet.open(directory, policy, query)) {
      for (AuditRecord record = source.next(); record != null; record = source.next()) {
        if (query.test(record)) {
          if (found != null) {
            throw new CannotRun("several ids start with " + wanted + "; give more of it");
          }
          found = record;
        }
        if (found != null && Query.isWholeId(wanted)) {
          break;
        }
      }
    }
    if (found == null) {
      throw new CannotRun(
          "no record has the id "
              + wanted
              + (fleet.isGiven() ? "" : "; for another node's, add --database or --directory"));
    }
    if (!found.event().isAttempt()) {
      throw new CannotRun(
          found.id() + " is not a request, but a " + found.event().name() + " record");
    }
    return found;
  }

  private String wanted() throws CannotRun {
    if (id == null) {
      throw new CannotRun(
          "--directory and --database say where to look for an incident; add --id INCIDENT");
    }
    return IncidentId.parse(id);
  }
}
