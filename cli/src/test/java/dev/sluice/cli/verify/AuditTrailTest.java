package dev.sluice.cli.verify;

import static dev.sluice.audit.TestJournal.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.audit.AuditTrail;
import dev.sluice.audit.HostileNames;
import dev.sluice.audit.TestJournal;
import dev.sluice.audit.journal.JournalHealth;
import dev.sluice.audit.record.AuditRecord;
import dev.sluice.cli.records.JournalReader;
import dev.sluice.event.Event;
import dev.sluice.event.Field;
import dev.sluice.event.Receipt;
import dev.sluice.host.PeriodicTask;
import dev.sluice.host.Threads;
import dev.sluice.testing.Await;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.StreamHandler;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AuditTrailTest {
  private VerifiedJournal journal;

  @BeforeEach
  void prepare(@TempDir Path folder) {
    journal = new VerifiedJournal(folder);
  }

  @Test
  void aRecordIsOnDiskWhenTheCallReturns() throws IOException {
    try (AuditTrail trail = journal.open()) {
      Receipt receipt =
          trail.record(
              Event.of("decision")
                  .user("ann")
                  .guest(true)
                  .roles(List.of("auditor"))
                  .also(List.of("/b"))
                  .build());

      JsonNode json = new ObjectMapper().readTree(Files.readAllLines(journal.file(1)).get(2));
      assertThat(receipt.written()).isTrue();
      assertThat(json.fieldNames())
          .toIterable()
          .containsExactly(
              "v", "seq", "time", "event", "id", "user", "also", "roles", "guest", "node", "mac");
      assertThat(json.get("id").asText()).isEqualTo(receipt.id());
      assertThat(json.get("time").asText()).isEqualTo("2026-01-31T09:30:00.000Z");
      Event read = journal.records("decision").get(0).event();
      assertThat(List.of(read.roles(), read.also(), read.guest()))
          .containsExactly(List.of("auditor"), List.of("/b"), true);
    }
  }

  @Test
  void interruptedThreadsLoseNothingAcrossRotations() throws Exception {
    journal.settings.rotateBytes(50_000);
    Set<String> ids = ConcurrentHashMap.newKeySet();
    MemorySink sink = new MemorySink();
    ExecutorService threads = Executors.newFixedThreadPool(8);
    try (AuditTrail trail = journal.open(sink)) {
      Callable<Boolean> refuse =
          () -> {
            Thread.currentThread().interrupt();
            ids.add(trail.record(refusal("ann", "/p")).id());
            return Thread.interrupted();
          };
      for (Future<Boolean> stillInterrupted :
          threads.invokeAll(Collections.nCopies(2000, refuse))) {
        assertThat(stillInterrupted.get()).isTrue();
      }
      Await.until("the sink has caught up", () -> TestJournal.isCaughtUp(trail));
    } finally {
      threads.shutdown();
    }

    assertThat(ids).hasSize(2000);
    assertThat(journal.records("decision").stream().map(AuditRecord::id).sorted().toList())
        .isEqualTo(ids.stream().sorted().toList());
    assertThat(journal.verify().findings()).isEmpty();
    assertThat(journal.verify().files()).isGreaterThan(10);
    assertThat(sink.records.toString()).isEqualTo(journal.records().toString());
  }

  @Test
  void eachDayBeginsAFileAndAReaderFollows() throws IOException {
    try (AuditTrail trail = journal.open();
        JournalReader reader = JournalReader.open(journal.directory)) {
      assertThat(VerifiedJournal.drain(reader)).hasSize(2);
      trail.record(refusal("ann", "/today"));
      journal.pass(Duration.ofDays(1));
      trail.record(refusal("ann", "/tomorrow"));

      assertThat(journal.file(2)).hasFileName("sluice-00000002-2026-02-01.jsonl");
      assertThat(VerifiedJournal.drain(reader)).map(AuditRecord::seq).containsExactly(3L, 4L, 5L);
    }
  }

  @Test
  void hostileNamesReadBackAndStayTextInFileAndLog() throws IOException {
    List<String> logged =
        logOf(
            () -> {
              try (AuditTrail trail = journal.open()) {
                HostileNames.ALL.forEach(name -> trail.record(refusal(name, name)));
              }
            });

    assertThat(journal.records("decision"))
        .map(record -> record.get(Field.PROGRAM))
        .isEqualTo(HostileNames.RECORDED);
    assertThat(journal.verify().findings()).isEmpty();
    assertThat(logged).hasSameSizeAs(HostileNames.ALL);
    assertThat(Files.readString(journal.file(1)).replace("\n", "") + logged)
        .doesNotContainPattern("[\\p{C}\\p{Zl}]");
  }

  @Test
  void theLogRepeatsEachRefusalOnceAcrossRestarts() throws IOException {
    journal.run(4);
    List<String> logged =
        logOf(
            () -> {
              journal.run(2);
              journal.run(1);
              journal.run(0);
            });

    assertThat(logged).hasSize(3).allMatch(line -> line.contains("\"user\":\"ann\""));
  }

  @Test
  void overlongFieldsAreCutAndMarked() throws IOException {
    String huge = "\0".repeat(100_000);
    Event.Builder event =
        Event.of("decision")
            .roles(Collections.nCopies(999, huge))
            .also(Collections.nCopies(999, huge));
    Field.ALL.forEach(field -> event.set(field, huge));
    try (AuditTrail trail = journal.open()) {
      trail.record(event.program("x" + "\ud83d\ude00".repeat(2000)).build());
    }

    AuditRecord record = journal.records("decision").get(0);
    assertThat(record.get(Field.PROGRAM)).endsWith("\ud83d\ude00...[cut from 4001 characters]");
    assertThat(record.cut()).contains("program", "user", "roles", "also");
    assertThat(journal.verify().findings()).isEmpty();
  }

  @Test
  void anAnonymousFloodIsCountedAndNamedUsersAreNot() throws IOException {
    journal.settings.anonymousPerSecond(10);
    Set<String> ids = new HashSet<>();
    try (AuditTrail trail = journal.open()) {
      for (int i = 0; i < 500; i++) {
        ids.add(trail.record(refusal(null, "/p" + i)).id());
        ids.add(trail.record(refusal("ann", "/p" + i)).id());
      }
      journal.pass(Duration.ofSeconds(1));
      Await.until("the count is written", () -> journal.records("decision").size() == 511);
      ids.add(trail.record(refusal(null, "/calm")).id());
    }

    List<AuditRecord> records = journal.records("decision");
    assertThat(records).map(AuditRecord::id).containsExactlyInAnyOrderElementsOf(ids);
    assertThat(records.get(510).count()).isEqualTo(490);
    assertThat(records.get(510).get(Field.CLIENT)).isEqualTo("192.0.2.7");
    assertThat(records.get(510).get(Field.PROGRAM)).isNull();
    assertThat(records.get(511).get(Field.PROGRAM)).isEqualTo("/calm");
  }

  @Test
  void anOutageIsCountedAndItsRefusalsFollow() throws IOException {
    Path aside = journal.directory.resolveSibling("aside");
    Receipt refused;
    try (AuditTrail trail = journal.open()) {
      // A name that the next file cannot take, even for root.
      Path obstacle =
          Files.createSymbolicLink(
              journal.directory.resolve("sluice-00000002-2026-02-01.jsonl"), aside);
      journal.pass(Duration.ofDays(1));
      refused = trail.record(refusal("ann", "/p"));
      Receipt permitted = trail.record(Event.of("decision").outcome("allowed").user("ann").build());
      assertThat(List.of(refused.written(), permitted.written())).containsOnly(false);
      JournalHealth outage = trail.health();
      assertThat(outage.isWritable()).isFalse();
      assertThat(outage.since()).isEqualTo("2026-02-01T09:30:00Z");
      assertThat(outage.cause()).contains(obstacle.toString());
      assertThat(List.of(outage.waiting(), outage.lost())).containsExactly(1L, 1L);

      Files.delete(obstacle);
      Await.until("the journal is writable", () -> trail.health().isWritable());
      assertThat(List.of(trail.health().waiting(), trail.health().lost())).containsExactly(0L, 1L);
    }

    assertThat(journal.records("gap").get(0).event().extras())
        .isEqualTo(Map.of("unwritten", 2L, "lost", 1L));
    assertThat(journal.records("decision")).map(AuditRecord::id).containsExactly(refused.id());
    assertThat(journal.verify().findings()).isEmpty();
  }

  @Test
  void aDirectoryEmptiedUnderTheWriterIsNoticed() throws IOException {
    try (AuditTrail trail = journal.open()) {
      Files.move(journal.directory, journal.directory.resolveSibling("aside"));
      Await.until("the damage is recorded", () -> !journal.records("damage").isEmpty());
      assertThat(trail.record(refusal("ann", "/p")).written()).isTrue();
    }

    assertThat(journal.verify().findings())
        .singleElement()
        .asString()
        .contains("oldest records were removed");
  }

  @Test
  void aSecondWriterIsRefused() throws IOException {
    try (AuditTrail first = journal.open()) {
      assertThatThrownBy(journal::open).hasMessageContaining("is already writing the journal in");
      assertThat(first.record(refusal("ann", "/p")).written()).isTrue();
    }
  }

  @Test
  void closingEndsEveryThreadAndRecordingThenFailsQuietly() throws IOException {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    journal.settings.slf4j(true).retainDays(1);
    AuditTrail trail = journal.open(new MemorySink());
    List<Thread> started =
        Thread.getAllStackTraces().keySet().stream()
            .filter(thread -> !before.contains(thread) && thread.getName().startsWith("sluice-"))
            .toList();

    trail.close();

    assertThat(started).hasSize(4).allMatch(Thread::isDaemon).noneMatch(Thread::isAlive);
    assertThat(trail.record(refusal("ann", "/p")).written()).isFalse();
  }

  @Test
  void threadsInheritNothingFromAnApplication() throws Exception {
    InheritableThreadLocal<String> local = new InheritableThreadLocal<>();
    local.set("the application's");
    FutureTask<String> seen = new FutureTask<>(local::get);

    Threads.daemon("test", seen).start();

    assertThat(seen.get()).isNull();
  }

  private List<String> logOf(PeriodicTask.Task task) throws IOException {
    journal.settings.slf4j(true);
    List<String> lines = new CopyOnWriteArrayList<>();
    Logger logger = Logger.getLogger("dev.sluice.audit");
    Handler handler =
        new StreamHandler() {
          @Override
          public void publish(LogRecord record) {
            lines.add(record.getMessage());
          }
        };
    logger.addHandler(handler);
    try {
      task.run();
    } finally {
      logger.removeHandler(handler);
    }
    return lines;
  }
}
