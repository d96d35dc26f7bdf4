package dev.sluice.cli.verify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.audit.AuditTrail;
import dev.sluice.audit.journal.JournalFile;
import dev.sluice.audit.journal.Retention;
import dev.sluice.audit.record.RetentionTerms;
import dev.sluice.audit.sink.Sink;
import dev.sluice.cli.records.JournalReader;
import dev.sluice.testing.Await;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RetentionTest {
  private VerifiedJournal journal;

  @BeforeEach
  void prepare(@TempDir Path folder) {
    journal = new VerifiedJournal(folder);
  }

  private void retire(Sink... sinks) throws IOException {
    try (AuditTrail trail = journal.open(sinks)) {
      trail.tendFiles();
    }
  }

  private List<Long> files() throws IOException {
    return JournalFile.list(journal.directory).stream().map(JournalFile::number).toList();
  }

  @Test
  void removesOldFilesAndRecordsWhatItRemoved() throws IOException {
    journal.settings.retainDays(30);
    journal.run(5);
    journal.pass(Duration.ofDays(1));
    journal.run(5);
    journal.pass(Duration.ofDays(30));

    retire();

    assertThat(files()).containsExactly(2L, 3L);
    assertThat(journal.records("retention").get(0).event().extras())
        .containsEntry("first", 1L)
        .containsEntry("last", 8L);
    assertThat(journal.verify().findings()).isEmpty();
    assertThat(journal.verify().firstSeq()).isEqualTo(9);
  }

  @Test
  void removesTheOldestFilesBeyondTheSize() throws IOException {
    journal.settings.rotateBytes(10_000).retainBytes(35_000);
    journal.run(300);

    retire();

    assertThat(JournalReader.size(journal.directory)).isBetween(24_000L, 40_000L);
    assertThat(journal.verify().findings()).isEmpty();
  }

  @Test
  void keepsWhatASinkHasNotTaken() throws IOException {
    journal.settings.retainDays(1);
    journal.run(5);
    journal.pass(Duration.ofDays(9));
    MemorySink sink = new MemorySink();
    sink.down = true;

    try (AuditTrail trail = journal.open(sink)) {
      trail.tendFiles();
      assertThat(files()).contains(1L);
      sink.down = false;
      Await.until("the file is removed", () -> !files().contains(1L));
    }

    assertThat(sink.records.get(0).seq()).isEqualTo(1);
  }

  @Test
  void aCrashBeforeTheFileIsDeletedIsHarmless() throws IOException {
    journal.settings.retainDays(1);
    journal.run(5);
    Path first = journal.file(1);
    byte[] content = Files.readAllBytes(first);
    journal.pass(Duration.ofDays(9));
    retire();
    Files.write(first, content);

    assertThat(journal.verify().findings()).isEmpty();
    retire();
    assertThat(first).doesNotExist();
    assertThat(journal.verify().findings()).isEmpty();
  }

  /** The intruder has the current keys, and sets the server's policy and clock. */
  @ParameterizedTest
  @CsvSource({"0, to be kept for ever", "365, to be kept for 365 days"})
  void aForgedRetentionIsFound(int days, String message) throws IOException {
    journal.settings.retainDays(days);
    journal.run(5);
    journal.settings.retainDays(1).retainBytes(1);
    journal.pass(Duration.ofDays(400));
    retire();
    retire();
    journal.pass(Duration.ofDays(-400));

    assertThat(files()).containsExactly(3L);
    assertThat(journal.verify().findings())
        .singleElement()
        .asString()
        .contains("file 1 was removed too soon", message);

    Path headers = journal.directory.resolve(Retention.HEADERS);
    Files.writeString(
        headers, Files.readString(headers).replace("\"retain_bytes\":0", "\"retain_bytes\":1"));
    assertThat(journal.verify().findings())
        .singleElement()
        .asString()
        .contains("oldest records were removed");
  }

  @Test
  void shorterTermsAreAcceptedOnlyFromTheVerifier() throws IOException {
    journal.run(5);
    journal.pass(Duration.ofDays(40));
    journal.settings.retainDays(30);
    retire();

    assertThat(journal.verify().intact()).isFalse();
    assertThat(journal.verifier().allowing(new RetentionTerms(30, 0)).verify().findings())
        .isEmpty();
  }

  @Test
  void aHeaderWithoutARetentionRecordExcusesNothing() throws IOException {
    journal.settings.retainBytes(1 << 30);
    journal.run(5);
    journal.run(5);
    Files.move(journal.file(1), journal.directory.resolve(Retention.HEADERS));

    assertThat(journal.verify().findings())
        .singleElement()
        .asString()
        .contains("no record reports");
  }
}
