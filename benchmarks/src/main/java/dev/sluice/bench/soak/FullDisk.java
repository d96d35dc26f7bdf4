package dev.sluice.bench.soak;

import static dev.sluice.bench.measure.Answers.expect;

import dev.sluice.bench.measure.Table;
import dev.sluice.bench.measure.Target;
import dev.sluice.testing.Await;
import dev.sluice.testing.server.Built;
import dev.sluice.testing.server.Command;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Installed;
import dev.sluice.testing.server.Journal;
import dev.sluice.testing.server.SmallDisk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Another program fills the journal's disk to its last byte while the clients go on. */
final class FullDisk {
  private static final int KILOBYTES = 32 * 1024;

  /** Well within what may wait in memory. */
  private static final int REFUSALS_A_STEP = 200;

  private final Node node;

  FullDisk(Node node) {
    this.node = node;
  }

  /** The node starts a new journal on a small disk, and is stopped afterwards. */
  void inflict(Table table) throws Exception {
    Path folder = Files.createDirectories(Built.scratch("soak-disk"));
    Path unshare = Installed.find("unshare").orElseThrow();
    try (SmallDisk disk = new SmallDisk(unshare, folder, KILOBYTES)) {
      Journal journal = new Journal(disk.root.resolve("journal"));
      node.restartWithJournalIn(journal.directory());
      Clients clients = new Clients(node);
      try (clients) {
        awaitRefusals(clients);
        Path filler = fill(disk);
        awaitRefusals(clients);
        awaitStatus(journal, "the journal cannot be written");
        Files.delete(filler);
        awaitStatus(journal, "the journal is being written");
        awaitRefusals(clients);
      }
      List<String> recorded = journal.incidents().toList();
      Await.until(
          "the database catches up", () -> node.incidentsInDatabase().containsAll(recorded));
      node.tomcat.close();

      expect("wrong answers on a full disk", List.of(), List.copyOf(clients.wrongAnswers));
      expect("a gap record", true, journal.count("gap") > 0);
      Command verify = Command.sluice(node.tomcat.base.resolve("conf"), "audit", "verify");
      expect("the status of " + verify, 0, verify.status());
      long found = recorded.stream().distinct().filter(clients.incidents::contains).count();
      table
          .line("Soak, " + node.guarding.label() + ": a full disk")
          .sluice(clients.incidents.size(), "refusals")
          .figure(
              (double) (clients.incidents.size() + recorded.size() - 2 * found),
              "lost or extra",
              Target.atMost(0));
    }
  }

  private static Path fill(SmallDisk disk) {
    Path filler = disk.root.resolve("filler");
    try {
      Files.write(filler, new byte[KILOBYTES * 1024]);
    } catch (IOException full) {
      return filler;
    }
    throw new AssertionError("the disk did not fill");
  }

  private static void awaitRefusals(Clients clients) {
    int wanted = clients.incidents.size() + REFUSALS_A_STEP;
    Await.until("more requests are refused", () -> clients.incidents.size() >= wanted);
  }

  private static void awaitStatus(Journal journal, String text) {
    Await.until(
        "the status says: " + text,
        () -> Disk.read(journal.directory().resolve("status.json")).contains(text));
  }
}
