package dev.sluice.cli.audit;

import dev.sluice.audit.journal.JournalReader;
import dev.sluice.audit.record.AuditRecord;
import dev.sluice.audit.record.Query;
import dev.sluice.audit.record.RecordSource;
import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.DatabaseOptions;
import dev.sluice.cli.console.PolicyOption;
import dev.sluice.cli.console.Progress;
import dev.sluice.postgres.StoredRecords;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Which records to read and from where, as a mixin; and the loop that prints them. */
final class Selection {
  private static final Duration POLL = Duration.ofMillis(200);
  private static final int RECORDS_PER_FLUSH = 1024;

  @Mixin private Filters filters;
  @Mixin private PolicyOption policy;
  @Mixin private DatabaseOptions connection;

  @Option(
      names = "--directory",
      paramLabel = "DIR",
      description = "The journal (default: the policy's).")
  private @Nullable Path directory;

  @Option(names = "--database", description = "Read all nodes' records from PostgreSQL.")
  private boolean database;

  @Option(
      names = {"-f", "--follow"},
      description = "Go on printing records as they come.")
  private boolean follow;

  /** Prints each chosen record, until they end or nobody reads the output any more. */
  void print(Format format, PrintWriter out, PrintWriter err)
      throws CannotRun, InvalidFile, IOException {
    Query query = filters.query();
    try (RecordSource source = open(query)) {
      format.begin(out);
      try (Progress progress = new Progress(err, "records read")) {
        // Records and the count would overwrite each other on one screen.
        drain(source, query, format, out, Progress.outputIsTerminal() ? () -> {} : progress::step);
      }
      while (follow && !out.checkError() && !Thread.currentThread().isInterrupted()) {
        LockSupport.parkNanos(POLL.toNanos());
        drain(source, query, format, out, () -> {});
      }
      if (source.damagedLines() > 0) {
        err.println(
            "sluice: skipped "
                + source.damagedLines()
                + " line(s) that are not records; run: sluice audit verify");
      }
    }
  }

  private RecordSource open(Query query) throws CannotRun, InvalidFile, IOException {
    if (!database && !connection.isGiven()) {
      return JournalReader.open(
          directory != null ? directory : policy.read().node().audit().directory());
    }
    if (directory != null) {
      throw new CannotRun("give either --directory or a database, not both");
    }
    return new StoredRecords(connection.settings(policy), query);
  }

  private static void drain(
      RecordSource source, Query query, Format format, PrintWriter out, Runnable onRead)
      throws IOException {
    long printed = 0;
    for (AuditRecord record = source.next(); record != null; record = source.next()) {
      onRead.run();
      if (query.test(record)) {
        format.print(record, out);
        if (++printed % RECORDS_PER_FLUSH == 0 && out.checkError()) {
          return;
        }
      }
    }
  }
}
