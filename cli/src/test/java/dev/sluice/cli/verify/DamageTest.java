package dev.sluice.cli.verify;

import static dev.sluice.audit.TestJournal.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.audit.AuditTrail;
import dev.sluice.audit.TestJournal;
import dev.sluice.audit.journal.JournalFile;
import dev.sluice.audit.record.AuditRecord;
import dev.sluice.event.Field;
import dev.sluice.testing.Await;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the node says when its files go while it runs. */
class DamageTest {
  private TestJournal journal;

  @BeforeEach
  void prepare(@TempDir Path folder) {
    journal = new TestJournal(folder);
  }

  @Test
  void aRemovedFolderIsReportedWithItsRecordsAndTheSinksGoOn() throws IOException {
    journal.run(2);
    MemorySink sink = new MemorySink();
    try (AuditTrail trail = journal.open(sink)) {
      trail.record(refusal("ann", "/before"));
      Files.move(journal.directory, journal.directory.resolveSibling("aside"));
      Await.until("the loss is recorded", () -> journal.records("damage").size() == 2);
      String after = trail.record(refusal("ann", "/after")).id();

      assertThat(details(trail))
          .contains("files 1 to 2 were removed from the journal's directory, with records 1 to 8");
      assertThat(journal.records("damage").get(1).event().extras())
          .isEqualTo(Map.of("files", 2L, "first", 1L, "last", 8L));
      Await.until("the sink has it", () -> sink.records.toString().contains(after));
      journal.pass(Duration.ofHours(25));
      assertThat(trail.recentDamage()).isEmpty();
    }
  }

  @Test
  void anOlderFileIsMissedOnceButWhatRetentionRemovesIsNot() throws IOException {
    journal.settings.retainDays(2);
    for (int day = 0; day < 4; day++) {
      journal.run(1);
      journal.pass(Duration.ofDays(1));
    }
    try (AuditTrail trail = journal.open()) {
      trail.tendFiles();
      assertThat(journal.records("retention")).isNotEmpty();
      AuditRecord header = journal.records("file").get(journal.records("file").size() - 2);
      Files.delete(journal.file(4));
      trail.tendFiles();
      trail.tendFiles();

      assertThat(details(trail))
          .singleElement()
          .asString()
          .startsWith(
              "file 4 was removed from the journal's directory, with records " + header.seq());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"seal", "signing.1 signing.2"})
  void keysThatAreRemovedFromAnIdleNodeOutliveACrash(String names) throws IOException {
    journal.settings.signs(true);
    Closeable crash;
    try (AuditTrail trail = journal.open()) {
      for (String name : names.split(" ")) {
        Files.delete(journal.directory.resolve(name));
      }
      trail.tendFiles();
      crash = journal.backUp();
    }
    crash.close();
    journal.run(1);

    assertThat(journal.records("damage")).isEmpty();
  }

  @Test
  void lostSigningKeysAreReportedWithBothPublicKeysEvenAfterAnUnsignedSpell() throws IOException {
    journal.settings.signs(true);
    journal.run(1);
    journal.settings.signs(false);
    journal.run(1);
    Files.delete(journal.directory.resolve("signing.1"));
    Files.delete(journal.directory.resolve("signing.2"));
    journal.settings.signs(true);

    try (AuditTrail trail = journal.open()) {
      List<JournalFile> files = JournalFile.list(journal.directory);
      assertThat(details(trail))
          .containsExactly(
              "the signing keys were lost, so an auditor needs the new public key %s from file 3 on, as well as %s for the files before it"
                  .formatted(
                      files.get(2).openingSignature().rootKey().fingerprint(),
                      files.get(0).openingSignature().rootKey().fingerprint()));
    }
  }

  private static List<String> details(AuditTrail trail) {
    return trail.recentDamage().stream().map(damage -> damage.get(Field.DETAIL)).toList();
  }
}
