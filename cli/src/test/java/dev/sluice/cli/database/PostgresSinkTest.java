package dev.sluice.cli.database;

import static dev.sluice.audit.TestJournal.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.audit.AuditTrail;
import dev.sluice.audit.HostileNames;
import dev.sluice.audit.TestJournal;
import dev.sluice.audit.record.AuditRecord;
import dev.sluice.cli.records.Query;
import dev.sluice.cli.verify.VerifiedJournal;
import dev.sluice.event.Event;
import dev.sluice.event.Field;
import dev.sluice.postgres.Database;
import dev.sluice.postgres.TestDatabase;
import dev.sluice.testing.Await;
import dev.sluice.testing.TestPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PostgresSinkTest {
  private final TestPostgres server = TestPostgres.shared();
  @TempDir private Path folder;
  private VerifiedJournal journal;
  private TestDatabase database;

  @BeforeEach
  void prepare() throws Exception {
    journal = new VerifiedJournal(folder);
    database = new TestDatabase(folder);
  }

  private void assertCopiedOnce() throws Exception {
    assertThat(database.sql("select line from sluice.records order by seq"))
        .isEqualTo(journal.records().stream().map(AuditRecord::line).toList());
  }

  private static void refuse(AuditTrail trail, int times) {
    for (int i = 0; i < times; i++) {
      assertThat(trail.record(refusal("ann", "/p" + i)).written()).isTrue();
    }
  }

  private static void catchUp(AuditTrail trail) {
    Await.until("the sink has caught up", () -> TestJournal.isCaughtUp(trail));
  }

  @Test
  void catchesUpAfterBeingDownAtStartAndRestarted() throws Exception {
    journal.settings.rotateBytes(100_000);
    server.stop();
    try (AuditTrail trail = journal.open(database.sink())) {
      refuse(trail, 1000);
      assertThat(trail.sinkLag().get("postgres")).isGreaterThan(1000);
      Await.until("it says why", () -> trail.sinkFailures().get("postgres").contains("refused"));
      server.start();
      catchUp(trail);
      Await.until("it works again", () -> trail.sinkFailures().isEmpty());

      refuse(trail, 1000);
      server.stop();
      refuse(trail, 1000);
      server.start();
      catchUp(trail);
    } finally {
      server.start();
    }
    assertCopiedOnce();
  }

  @Test
  void leavesAHungConnectionForANewOne() throws Exception {
    try (AuditTrail trail = journal.open(database.sink());
        Connection blocker =
            DriverManager.getConnection(database.url, TestPostgres.SUPERUSER, "")) {
      catchUp(trail);
      String sessions =
          "select pid from pg_stat_activity where application_name like 'sluice-sink-%' and datname = current_database()";
      String hung = database.sql(sessions).get(0);
      blocker.setAutoCommit(false);
      Database.execute(blocker, "lock table sluice.records in share mode");

      refuse(trail, 500);
      Await.until("the hung session is gone", () -> !database.sql(sessions).contains(hung));
      blocker.rollback();
      catchUp(trail);
    }
    assertCopiedOnce();
  }

  @Test
  void theDatabaseNotTheCursorSaysWhatToSend() throws Exception {
    journal.run(5, database.sink());
    Files.delete(journal.directory.resolve("postgres.cursor"));
    journal.run(5, database.sink());
    assertCopiedOnce();

    database.sql("delete from sluice.records where seq > 4");
    journal.run(5, database.sink());
    assertCopiedOnce();
  }

  @Test
  void retiredRecordsAreNotSentAgain() throws Exception {
    journal.run(5, database.sink());
    journal.run(5, database.sink());

    assertThat(database.sql("select sluice.retire('2027-01-01')")).containsExactly("8");
    journal.run(5, database.sink());

    assertThat(database.sql("select min(seq) || '-' || max(seq) from sluice.records"))
        .containsExactly("9-24");
    assertThat(
            Comparison.of(
                    database.node,
                    journal.directory,
                    journal.verify().firstHeader(),
                    Set.of(),
                    count -> {})
                .findings())
        .isEmpty();
  }

  @Test
  void hostileNamesAreStoredAndFound() throws Exception {
    List<String> names = new ArrayList<>(HostileNames.RECORDED);
    String longest =
        new Random(3)
            .ints(2048, 0x4e00, 0x9fff)
            .mapToObj(Character::toString)
            .collect(Collectors.joining());
    // Too long for an entry of a B-tree, and short enough for a record.
    names.add(longest.substring(1048));
    try (AuditTrail trail = journal.open(database.sink())) {
      names.forEach(name -> trail.record(refusal(name, name)));
      trail.record(refusal("ann", longest));
      catchUp(trail);
    }

    assertCopiedOnce();
    assertThat(search(new Query().programPrefix(longest.substring(0, 548))))
        .singleElement()
        .satisfies(record -> assertThat(record.cut()).contains("program"));
    for (String name : names) {
      assertThat(search(new Query().programPrefix(name)))
          .map(record -> record.get(Field.PROGRAM))
          .containsExactly(name);
    }
    for (String name : HostileNames.RECORDED) {
      assertThat(search(new Query().user(name))).hasSize(1);
    }
  }

  @Test
  void searchesAgreeWithTheJournal() throws Exception {
    String id;
    try (AuditTrail trail = journal.open(database.sink())) {
      id = trail.record(refusal("\u00c4nn", "/Finance/q1")).id();
      journal.pass(Duration.ofHours(1));
      trail.record(
          Event.of("decision")
              .user("bob")
              .reason("folder_denied")
              .program("/Sales/x")
              .also(List.of("/Finance/q2"))
              .build());
      catchUp(trail);
    }
    Instant between = Instant.parse("2026-01-31T10:30:00Z");

    assertFinds(1, new Query().user("\u00e4NN"));
    assertFinds(2, new Query().programPrefix("/Finance/"));
    assertFinds(1, new Query().id(id));
    assertFinds(1, new Query().with(Field.REASON, "folder_denied"));
    assertFinds(2, new Query().since(between));
    assertFinds(3, new Query().until(between));
    assertFinds(0, new Query().node("other"));
  }

  private void assertFinds(int count, Query query) throws IOException {
    assertThat(search(query))
        .hasSize(count)
        .hasToString(journal.records().stream().filter(query).toList().toString());
  }

  @Test
  void aSearchFollowsANodeThatDeliversLate() throws Exception {
    VerifiedJournal late = new VerifiedJournal(Files.createDirectory(folder.resolve("late")));
    late.pass(Duration.ofDays(-1));
    journal.run(2, database.sink());
    try (StoredRecords records = new StoredRecords(database.node, new Query().user("ann"))) {
      assertThat(VerifiedJournal.drain(records)).hasSize(2);
      late.run(3, database.sink());
      assertThat(VerifiedJournal.drain(records)).hasSize(3);
      assertThat(VerifiedJournal.drain(records)).isEmpty();
    }
  }

  @Test
  void recordsThatVanishBehindALiveConnectionAreSentAgain() throws Exception {
    try (AuditTrail trail = journal.open(database.sink())) {
      refuse(trail, 5);
      catchUp(trail);
      database.sql("delete from sluice.records where seq > 4");
      refuse(trail, 5);
      catchUp(trail);
    }

    assertCopiedOnce();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSearchThatIsCutOffGoesOnWhereItWas(boolean inHistory) throws Exception {
    List<AuditRecord> found = new ArrayList<>();
    try (StoredRecords records = new StoredRecords(database.node, new Query())) {
      if (!inHistory) {
        records.skipToEnd();
      }
      journal.run(1500, database.sink());
      found.add(records.next());
      database.sql(
          "select pg_terminate_backend(pid, 60000) from pg_stat_activity where application_name = 'sluice' and datname = current_database()");
      journal.run(5, database.sink());

      assertThatThrownBy(
              () -> {
                while (found.size() < 1500) {
                  found.add(records.next());
                }
              })
          .isInstanceOf(IOException.class);
      found.addAll(VerifiedJournal.drain(records));
    }

    assertThat(found).hasToString(journal.records().toString());
  }

  private List<AuditRecord> search(Query query) throws IOException {
    try (StoredRecords records = new StoredRecords(database.node, query)) {
      return VerifiedJournal.drain(records);
    }
  }
}
