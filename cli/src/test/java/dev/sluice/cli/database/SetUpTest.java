package dev.sluice.cli.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.cli.verify.VerifiedJournal;
import dev.sluice.postgres.Database;
import dev.sluice.postgres.PostgresSettings;
import dev.sluice.postgres.PostgresSink;
import dev.sluice.postgres.Schema;
import dev.sluice.postgres.TestDatabase;
import dev.sluice.testing.TestPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SetUpTest {
  private static TestDatabase database;

  @BeforeAll
  static void setUp(@TempDir Path folder) throws Exception {
    database = new TestDatabase(folder);
  }

  @Test
  void settingUpAgainIsHarmless() throws IOException {
    assertThat(Schema.setUp(database.owner, database.node))
        .contains("Schema sluice is already at version 3.")
        .noneMatch(line -> line.startsWith("Warning"));
    assertThat(Schema.setUp(database.owner, database.owner))
        .last()
        .asString()
        .contains("can change and delete");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "update sluice.records set line = ''",
        "delete from sluice.records",
        "truncate sluice.records",
        "drop table sluice.records",
        "update sluice.files set retired = true",
        "insert into sluice.files (id, journal, number, node, directory, begun, retired) values ('', '', 1, '', '', now(), true)",
        "select sluice.retire(now())",
        "update sluice.nodes set status = '{}'",
        "update sluice.nodes set forgotten = true",
        "delete from sluice.nodes",
        "update sluice.inventories set inventory = '{}'",
        "delete from sluice.inventories",
        "insert into sluice.nodes values ('a', 'b', 'postgres', now(), false, '{}')",
        "insert into sluice.revisions (number, author, message, hash, content) values (1, '', '', '', '')"
      })
  void aNodeCanOnlyAppendRecords(String sql) {
    assertThatThrownBy(
            () -> Database.using(database.node, connection -> Database.number(connection, sql)))
        .hasMessageContaining("connect as a user who may");
  }

  @Test
  void theFixtureOfVersion1IsReadAndWritten(@TempDir Path folder) throws Exception {
    String url = TestPostgres.shared().newDatabase();
    TestPostgres.sql(
        url, Files.readString(Path.of("../core/src/test/resources/fixtures/postgres-v1/dump.sql")));
    PostgresSettings settings = new PostgresSettings(url, TestPostgres.SUPERUSER, null);
    Schema.setUp(settings, null);
    VerifiedJournal journal = new VerifiedJournal(folder);
    journal.copyFixture("journal-v1");
    journal.pass(Duration.ofDays(40));

    journal.run(1, new PostgresSink(settings));

    Comparison comparison =
        Comparison.of(
            settings, journal.directory, journal.verify().firstHeader(), Set.of(), count -> {});
    assertThat(comparison.findings()).isEmpty();
    assertThat(comparison.matching()).isEqualTo(22);
    assertThat(new Revisions(settings).history(9))
        .map(revision -> revision.author)
        .containsExactly("ada");
  }

  @Test
  void missingAndNewerTablesAreExplained() throws Exception {
    String url = TestPostgres.shared().newDatabase();
    PostgresSettings settings = new PostgresSettings(url, TestPostgres.SUPERUSER, null);
    assertThatThrownBy(() -> Schema.isCurrent(settings)).hasMessageContaining("sluice audit setup");

    Schema.setUp(settings, null);
    TestPostgres.sql(url, "insert into sluice.versions values (4)");

    assertThatThrownBy(() -> Schema.isCurrent(settings)).hasMessageContaining("newer Sluice");
    assertThatThrownBy(() -> Schema.setUp(settings, null)).hasMessageContaining("newer Sluice");
  }

  @Test
  void passwordsAppearInNoMessage(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("wrong password"), "hunter2");
    PostgresSettings wrong = new PostgresSettings(database.url, "sluice", file);
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r--r--"));
    assertThatThrownBy(() -> new PostgresSink(wrong))
        .hasMessageEndingWith("chmod 600 '" + file + "'");

    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    assertThatThrownBy(() -> Schema.isCurrent(wrong))
        .hasMessageContaining("authentication failed")
        .hasMessageNotContaining("hunter2");
    for (String url :
        List.of(
            database.url + "?password=hunter2", database.url.replace("//", "//sluice:hunter2@"))) {
      assertThatThrownBy(() -> Schema.isCurrent(new PostgresSettings(url, null, null)))
          .hasMessageContaining("holds a password")
          .hasMessageNotContaining("hunter2");
    }
    assertThat(TestPostgres.shared().log()).doesNotContain("horse");
  }
}
