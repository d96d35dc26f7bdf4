package dev.sluice.bench.audit;

import static dev.sluice.bench.measure.Answers.expect;

import dev.sluice.audit.AuditTrail;
import dev.sluice.audit.journal.AuditSettings;
import dev.sluice.bench.measure.Effort;
import dev.sluice.bench.measure.Stopwatch;
import dev.sluice.bench.measure.Table;
import dev.sluice.event.Event;
import dev.sluice.testing.server.Built;
import dev.sluice.testing.server.Command;
import dev.sluice.testing.server.Journal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;

/** A journal of made-up refusals, by 2,000 users for 5,000 programs. */
final class LongJournal {
  final Path folder;
  final int records;
  final AuditSettings settings;

  LongJournal(Effort effort) throws IOException {
    folder = Built.scratch("journal");
    records = effort.pick(1_000_000, 20_000);
    settings =
        AuditSettings.builder(folder.resolve("journal"), folder.resolve("sluice.key"))
            .slf4j(false)
            .build();
    Random random = new Random(1);
    try (AuditTrail trail = AuditTrail.open(settings, List.of())) {
      for (int i = 0; i < records; i++) {
        expect("a record is written", true, trail.record(refusal(random)).written());
      }
    }
  }

  String label() {
    return Table.rounded(records) + " records";
  }

  List<Path> files() {
    return new Journal(settings.directory()).files();
  }

  /** Runs a program beside the journal, which must end with that status. */
  double secondsToRun(List<Object> command, int status) {
    Stopwatch running = new Stopwatch();
    Command result = Command.run(folder, command.toArray());
    expect("the status of " + result, status, result.status());
    return running.seconds();
  }

  private static Event refusal(Random random) {
    String folder = "/Products/Forecasting/role" + random.nextInt(500);
    return Event.of(Event.DECISION)
        .outcome("refused")
        .reason("folder_denied")
        .app("/SASStoredProcess")
        .user("user" + random.nextInt(2000))
        .program(folder + "/program" + random.nextInt(10))
        .permission("read")
        .checkpoint("entry")
        .rule(folder + ": deny PUBLIC")
        .policy("5e".repeat(32))
        .client("192.0.2." + random.nextInt(256))
        .method("POST")
        .path("/SASStoredProcess/do")
        .build();
  }
}
