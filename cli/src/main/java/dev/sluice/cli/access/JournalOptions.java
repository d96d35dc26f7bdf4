package dev.sluice.cli.access;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.DirectoryOption;
import dev.sluice.cli.console.PeriodOptions;
import dev.sluice.cli.console.Progress;
import dev.sluice.cli.console.Terminal;
import dev.sluice.cli.console.Words;
import dev.sluice.cli.database.StoredRecords;
import dev.sluice.cli.records.JournalReader;
import dev.sluice.cli.records.Query;
import dev.sluice.cli.records.RecordSource;
import dev.sluice.policy.Policy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import picocli.CommandLine.Mixin;

/** Which journal to read and which period of it, as a mixin. */
public final class JournalOptions {

  @Mixin public DirectoryOption directory;
  @Mixin public PeriodOptions period;

  public boolean isGiven() {
    return directory.isGiven() || period.isGiven();
  }

  /** Hands over each record in the period, oldest first. */
  public void read(Policy policy, Terminal err, Consumer<AuditRecord> reader)
      throws CannotRun, IOException {
    Query query = period.query();
    readWhole(
        policy,
        err,
        record -> {
          if (query.test(record)) {
            reader.accept(record);
          }
        });
  }

  /** The same, whatever the period. */
  public void readWhole(Policy policy, Terminal err, Consumer<AuditRecord> reader)
      throws CannotRun, IOException {
    Path journal = directory.orThatOf(policy);
    if (!Files.isDirectory(journal)) {
      throw new CannotRun(
          "no journal at " + journal + "; start the server with this policy, or give --directory");
    }
    drain(JournalReader.open(journal), err, reader);
  }

  /** Hands over each record, closes the source, and says what it had to skip. */
  public static void drain(RecordSource source, Terminal err, Consumer<AuditRecord> reader)
      throws IOException {
    try (RecordSource records = source;
        Progress progress = new Progress(err, "records read")) {
      for (AuditRecord record = records.next(); record != null; record = records.next()) {
        progress.step();
        reader.accept(record);
      }
    }
    boolean stored = source instanceof StoredRecords;
    if (source.damagedLines() > 0) {
      err.remark(
          "skipped "
              + Words.count(source.damagedLines(), stored ? "row" : "line")
              + " that no record could be read from; run: sluice audit verify"
              + (stored ? " --database" : ""));
    }
  }
}
