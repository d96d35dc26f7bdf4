package dev.sluice.cli.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.event.Field;
import dev.sluice.host.Disk;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each test leaves the directory as a crash at some moment would. */
class RecoveryTest {
  private VerifiedJournal journal;
  private Path seal;

  @BeforeEach
  void writeJournal(@TempDir Path folder) throws IOException {
    journal = new VerifiedJournal(folder);
    journal.run(2);
    seal = journal.directory.resolve("seal");
  }

  @ParameterizedTest
  @ValueSource(strings = {"{\"v\":1,\"seq\":6,\"ti", "\0\0\0\0", "{\"v\"\0\0\0\0\"}\n{\"v\":1"})
  void aTornEndIsRemovedAndRecorded(String torn) throws IOException {
    Files.writeString(journal.file(1), torn, StandardOpenOption.APPEND);

    journal.run(1);

    assertThat(journal.verify().findings()).isEmpty();
    assertThat(journal.records("recovery"))
        .singleElement()
        .satisfies(record -> assertThat(record.get(Field.DETAIL)).endsWith(torn));
  }

  @Test
  void aTornLineVerifiesBeforeTheRestartToo() throws IOException {
    Files.writeString(journal.file(1), "{\"v\":1,\"se", StandardOpenOption.APPEND);

    assertThat(journal.verify().findings()).isEmpty();
    assertThat(journal.verify().tornTail()).isTrue();
  }

  @Test
  void aCrashAfterAnyByteLeavesAJournalThatVerifiesAndGoesOn() throws IOException {
    byte[] oldSeal = Files.readAllBytes(seal);
    journal.run(1);
    journal.run(1);
    Files.write(seal, oldSeal);
    Closeable crashed = journal.backUp();
    for (long length = Files.size(journal.file(3)); length > -29; length -= 29) {
      crashed.close();
      Disk.truncate(journal.file(3), Math.max(0, length));
      List<String> before = journal.records().stream().map(AuditRecord::line).toList();
      assertThat(journal.verify().findings()).as("crashed at %d", length).isEmpty();

      journal.run(1);

      assertThat(journal.verify().findings()).as("restarted at %d", length).isEmpty();
      assertThat(journal.records()).map(AuditRecord::line).containsSequence(before);
      assertThat(journal.records("damage")).isEmpty();
    }
  }

  @Test
  void aCutTailIsRecordedAndItsNumbersAreNotReused() throws IOException {
    journal.edit(1, lines -> lines.subList(3, 5).clear());

    journal.run(0);

    assertThat(journal.records("damage"))
        .singleElement()
        .extracting(AuditRecord::seq)
        .isEqualTo(7L);
  }

  @Test
  void aLostSealIsNotMadeAgain() throws IOException {
    Files.delete(seal);

    assertThatThrownBy(journal::open).hasMessageContaining("cannot be continued");
    assertThat(seal).doesNotExist();
  }
}
