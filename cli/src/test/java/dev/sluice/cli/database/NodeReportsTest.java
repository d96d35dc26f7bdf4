package dev.sluice.cli.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.sluice.postgres.NodeReporter;
import dev.sluice.postgres.PostgresSettings;
import dev.sluice.postgres.RevisionFeed;
import dev.sluice.postgres.Schema;
import dev.sluice.postgres.TestDatabase;
import dev.sluice.status.StatusJson;
import dev.sluice.testing.TestPostgres;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NodeReportsTest {
  private static final Path JOURNAL = Path.of("/var/log/sluice");

  @TempDir private Path folder;

  private static PostgresSettings restore(String fixture) throws Exception {
    String url = TestPostgres.shared().newDatabase();
    TestPostgres.sql(
        url, Files.readString(Path.of("../core/src/test/resources/fixtures", fixture, "dump.sql")));
    return new PostgresSettings(url, TestPostgres.SUPERUSER, null);
  }

  @Test
  void aNodeWorksOnVersion1AndReportsOnceThatIsMigrated() throws Exception {
    PostgresSettings settings = restore("postgres-v1");
    try (NodeReporter reporter = new NodeReporter(settings);
        RevisionFeed feed = new RevisionFeed(settings)) {
      assertThat(feed.newest()).isPresent();
      assertThat(reporter.report("a", JOURNAL, "{}")).isFalse();
      assertThatThrownBy(new NodeReports(settings)::all).hasMessageContaining("sluice audit setup");

      assertThat(Schema.setUp(settings, null)).contains("Schema sluice is now at version 3.");

      assertThat(reporter.report("a", JOURNAL, "{}")).isTrue();
    }
    assertThat(TestPostgres.sql(settings.url(), "select max(version) from sluice.versions"))
        .as("what released nodes ask, and refuse to go on unless it is 1")
        .containsExactly("1");
  }

  @Test
  void theFixtureOfVersion2IsReadAndWritten() throws Exception {
    PostgresSettings settings = restore("postgres-v2");
    assertThat(Schema.setUp(settings, null)).anyMatch(line -> line.contains("at version"));
    NodeReport stored = new NodeReports(settings).all().get(0);
    assertThat(StatusJson.parse(stored.status).policySource).isEqualTo("revision 7");

    try (NodeReporter reporter = new NodeReporter(settings)) {
      reporter.report(stored.node, Path.of(stored.directory), "{}");
    }
    assertThat(new NodeReports(settings).all())
        .singleElement()
        .matches(r -> r.reported.isAfter(stored.reported));
  }

  @Test
  void aNodeCannotOverwriteWhatAnotherUserReported() throws Exception {
    TestDatabase database = new TestDatabase(folder);
    try (NodeReporter one = new NodeReporter(database.owner);
        NodeReporter other = new NodeReporter(database.node)) {
      one.report("a", JOURNAL, "1");
      other.report("a", JOURNAL, "2");
      other.report("a", JOURNAL, "3");
    }

    assertThat(new NodeReports(database.node).all())
        .extracting(report -> report.databaseUser, report -> report.status)
        .containsExactly(tuple("postgres", "1"), tuple("sluice", "3"));
  }

  @Test
  void aPublisherSeesAndForgetsNodesButCannotSpeakForOne() throws Exception {
    TestDatabase database = new TestDatabase(folder);
    database.sql(
        "create role node_lister login password '%s' in role sluice_publisher"
            .formatted(TestDatabase.PASSWORD.replace("'", "''")));
    PostgresSettings publisher =
        new PostgresSettings(database.url, "node_lister", folder.resolve("db.password"));
    NodeReports reports = new NodeReports(publisher);
    try (NodeReporter node = new NodeReporter(database.node);
        NodeReporter person = new NodeReporter(publisher)) {
      node.report("a", JOURNAL, "{}");
      assertThatThrownBy(() -> person.report("a", JOURNAL, "{}"))
          .hasMessageContaining("permission denied");

      assertThat(reports.forget("b")).isFalse();
      assertThat(reports.forget("a")).isTrue();
      assertThat(reports.all()).isEmpty();
      node.report("a", JOURNAL, "{}");
      assertThat(reports.all()).hasSize(1);
    }
  }

  @Test
  void aRunningNodeThatSendsOnlyRecordsIsListedWithoutAStatus() throws Exception {
    PostgresSettings settings = restore("postgres-v1");
    Schema.setUp(settings, null);
    TestPostgres.sql(settings.url(), "update sluice.files set begun = now()");
    assertThat(new NodeReports(settings).all()).isEmpty();

    TestPostgres.sql(settings.url(), "delete from sluice.records where event = 'stop'");

    assertThat(new NodeReports(settings).all())
        .extracting(report -> report.node, report -> report.status)
        .containsExactly(tuple("node-a", ""));
  }
}
