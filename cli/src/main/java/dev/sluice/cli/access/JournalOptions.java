package dev.sluice.cli.access;

import dev.sluice.audit.journal.JournalReader;
import dev.sluice.audit.record.AuditRecord;
import dev.sluice.audit.record.Query;
import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.Progress;
import dev.sluice.cli.console.TimeConverter;
import dev.sluice.cli.console.Words;
import dev.sluice.config.Policy;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which journal to read and which stretch of it, as a mixin. */
public final class JournalOptions {
  @Option(
      names = "--directory",
      paramLabel = "DIR",
      description = "The journal (default: the policy's).")
  private @Nullable Path directory;

  @Option(
      names = "--since",
      paramLabel = "TIME",
      converter = TimeConverter.class,
      description =
          "Only records from this time on: 2026-01-31, 2026-01-31T09:30Z, or 2h or 7d ago.")
  private @Nullable Instant since;

  @Option(
      names = "--until",
      paramLabel = "TIME",
      converter = TimeConverter.class,
      description = "Only records before this time.")
  private @Nullable Instant until;

  public boolean isGiven() {
    return directory != null || since != null || until != null;
  }

  /** Such as "from 2026-01-31T00:00:00Z"; empty for the whole journal. */
  public String stretch() {
    return ((since == null ? "" : "from " + since) + (until == null ? "" : " until " + until))
        .trim();
  }

  public boolean namesDirectory() {
    return directory != null;
  }

  /** Matches the records in the stretch. */
  public Query query() {
    return new Query().since(since).until(until);
  }

  public Path directory(Policy policy) {
    return directory != null ? directory : policy.node().audit().directory();
  }

  /** Hands over each record in the stretch, oldest first. */
  public void read(Policy policy, PrintWriter err, Consumer<AuditRecord> reader)
      throws CannotRun, IOException {
    Query stretch = query();
    readWhole(
        policy,
        err,
        record -> {
          if (stretch.test(record)) {
            reader.accept(record);
          }
        });
  }

  /** The same, whatever the stretch. */
  public void readWhole(Policy policy, PrintWriter err, Consumer<AuditRecord> reader)
      throws CannotRun, IOException {
    Path journal = directory(policy);
    if (!Files.isDirectory(journal)) {
      throw new CannotRun(
          "no journal at " + journal + "; start the server with this policy, or give --directory");
    }
    long damaged;
    try (JournalReader records = JournalReader.open(journal);
        Progress progress = new Progress(err, "records read")) {
      for (AuditRecord record = records.next(); record != null; record = records.next()) {
        progress.step();
        reader.accept(record);
      }
      damaged = records.damagedLines();
    }
    if (damaged > 0) {
      err.println(
          "sluice: skipped "
              + Words.count(damaged, "line")
              + " that no record could be read from; run: sluice audit verify");
    }
  }
}
