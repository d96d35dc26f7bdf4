package dev.sluice.bench.soak;

import static dev.sluice.bench.measure.Answers.expect;

import dev.sluice.bench.measure.Stopwatch;
import dev.sluice.bench.measure.Table;
import dev.sluice.bench.measure.Target;
import dev.sluice.bench.site.Site;
import dev.sluice.testing.Await;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Command;
import dev.sluice.testing.server.Journal;
import dev.sluice.testing.server.Wire;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** The faults after which a journal no longer verifies as a whole, so that they must come last. */
final class Losses {
  private static final int STOP_SECONDS = 4;

  private final Node node;
  private final Path journal;

  Losses(Node node) {
    this.node = node;
    this.journal = node.tomcat.journal().directory();
  }

  void inflict(Table table) throws IOException {
    cancelUpload();
    Files.move(journal, node.tomcat.base.resolve("removed-journal"));
    awaitStatus("removed from the journal's directory, with records 1 to");

    double usualStop = stop();
    node.tomcat.start();
    node.services.postgres.freeze();
    node.services.rsyslog.freeze();
    try {
      double frozenStop = stop();
      table
          .line("Soak, " + node.guarding.label() + ": stop with frozen sinks")
          .sluice(frozenStop, "s")
          .beside("otherwise", usualStop, "s")
          .figure(frozenStop - usualStop, "s more", Target.atMost(STOP_SECONDS));
      Files.delete(journal.resolve("signing.1"));
      Files.delete(journal.resolve("signing.2"));
      node.tomcat.start();
      awaitStatus("an auditor needs the new public key");
    } finally {
      node.services.postgres.thaw();
      node.services.rsyslog.close();
      node.services.rsyslog.start();
    }
  }

  private void cancelUpload() {
    Journal.Mark mark = node.tomcat.journal().mark();
    byte[] upload =
        Call.post(Site.CONTEXT + "/witnessed")
            .as("ann")
            .multipart("_program", "/Home/café", "file", "x".repeat(100_000))
            .bytes();
    try (Wire wire = new Wire(node.tomcat.port)) {
      wire.write(Arrays.copyOf(upload, upload.length / 2)).endOutputAndAwaitClose();
    }
    expect(
        "the cancelled upload's name",
        "/Home/café",
        mark.await("decision").path("program").asText());
  }

  private double stop() {
    Stopwatch watch = new Stopwatch();
    node.tomcat.close();
    return watch.seconds();
  }

  private void awaitStatus(String problem) {
    Await.until(
        "the status says: " + problem,
        () -> Command.sluice(node.tomcat.base.resolve("conf"), "status").out().contains(problem));
  }
}
