package dev.sluice.audit;

import static dev.sluice.audit.TestJournal.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.event.Event;
import dev.sluice.event.Field;
import dev.sluice.testing.Await;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.logging.Logger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What anonymous callers can take from the journal. */
class FloodTest {
  private static final long RESERVE = 64L << 20;
  private static final String LONG_NAME = "/" + "é".repeat(2000);

  private TestJournal journal;

  @BeforeEach
  void prepare(@TempDir Path folder) {
    journal = new TestJournal(folder);
  }

  @Test
  void pastTheirBytesAnonymousRefusalsAreCountedUntilMoreAreEarned() throws IOException {
    journal.settings.anonymousBytesPerHour(100_000);
    Set<String> ids = new HashSet<>();
    try (AuditTrail trail = journal.open()) {
      for (int i = 0; i < 1000; i++) {
        ids.add(trail.record(refusal(null, LONG_NAME)).id());
        journal.pass(Duration.ofMillis(100));
      }
      ids.add(trail.record(refusal("ann", "/hers")).id());
      journal.pass(Duration.ofHours(1));
      ids.add(trail.record(refusal(null, "/later")).id());
    }

    List<AuditRecord> records = journal.records("decision");
    assertThat(journal.size()).isBetween(90_000L, 110_000L);
    assertThat(records.stream().mapToLong(AuditRecord::count).sum()).isEqualTo(1002);
    assertThat(records).map(AuditRecord::id).containsExactlyInAnyOrderElementsOf(ids);
    assertThat(records).map(record -> record.get(Field.PROGRAM)).contains("/hers", "/later");
  }

  @Test
  void aRateOfZeroStillListsAllUnlessASizeIsSet() {
    assertThat(journal.settings.build().anonymousBytesPerHour()).isEqualTo(16 << 20);
    assertThat(journal.settings.anonymousPerSecond(0).build().anonymousBytesPerHour()).isZero();
    assertThat(journal.settings.anonymousBytesPerHour(5).build().anonymousBytesPerHour())
        .isEqualTo(5);
  }

  @Test
  void theLastRoomGoesToPermittedRunsAndThenOnlyToRefusalsOfSignedInUsers() throws IOException {
    journal.settings.anonymousPerSecond(0);
    Event run = Event.of("decision").outcome("allowed").user("ann").build();
    try (AuditTrail trail = journal.open()) {
      journal.roomFor(RESERVE + 50_000);
      Await.until("the disk is measured", () -> flood(trail));
      long onReserve = journal.size();
      for (int i = 0; i < 100; i++) {
        trail.record(refusal(null, LONG_NAME));
      }
      assertThat(journal.size()).isEqualTo(onReserve);
      assertThat(trail.record(run).written()).isTrue();

      journal.roomFor(RESERVE / 2);
      assertThat(trail.isOnReserve()).isTrue();
      assertThat(trail.record(run).written()).isFalse();
      assertThat(trail.record(refusal("ann", "/hers")).written()).isTrue();

      journal.pass(Duration.ofMinutes(1));
      Await.until("the gap is recorded", () -> !journal.records("gap").isEmpty());
      assertThat(journal.records("gap").get(0).event().number("lost", 0)).isEqualTo(1);
      assertThat(journal.records("decision"))
          .anyMatch(record -> record.count() >= 100 && record.get(Field.PROGRAM) == null);
    }
  }

  @Test
  void duringAnOutageAnonymousRefusalsLeaveHalfOfTheBacklog() throws IOException {
    journal.settings.anonymousPerSecond(0);
    Logger log = Logger.getLogger("dev.sluice.audit");
    log.setUseParentHandlers(false);
    String hers;
    try (AuditTrail trail = journal.open()) {
      Path obstacle =
          Files.createSymbolicLink(
              journal.directory.resolve("sluice-00000002-2026-02-01.jsonl"), Path.of("nowhere"));
      journal.pass(Duration.ofDays(1));
      for (int i = 0; i < 600; i++) {
        trail.record(refusal(null, LONG_NAME));
      }
      hers = trail.record(refusal("ann", LONG_NAME)).id();
      Files.delete(obstacle);
    } finally {
      log.setUseParentHandlers(true);
    }

    assertThat(journal.records("decision")).map(AuditRecord::id).contains(hers);
  }

  private static boolean flood(AuditTrail trail) {
    trail.record(refusal(null, LONG_NAME));
    return trail.isOnReserve();
  }
}
