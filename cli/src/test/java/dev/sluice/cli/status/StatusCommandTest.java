package dev.sluice.cli.status;

import static org.assertj.core.api.Assertions.assertThat;

import com.unboundid.ldap.listener.InMemoryDirectoryServer;
import com.unboundid.ldap.listener.InMemoryDirectoryServerConfig;
import com.unboundid.ldap.listener.InMemoryListenerConfig;
import dev.sluice.cli.Run;
import dev.sluice.cli.Workspace;
import dev.sluice.cli.database.NodeReports;
import dev.sluice.cli.database.Revisions;
import dev.sluice.config.NodeSettings;
import dev.sluice.guard.CannotStart;
import dev.sluice.guard.Guard;
import dev.sluice.postgres.NodeReporter;
import dev.sluice.postgres.PostgresSettings;
import dev.sluice.postgres.Schema;
import dev.sluice.status.Deployment;
import dev.sluice.status.NodeStatus;
import dev.sluice.status.StatusFile;
import dev.sluice.status.StatusJson;
import dev.sluice.testing.Await;
import dev.sluice.testing.TestPostgres;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StatusCommandTest {
  private static final String RULES = "version: 1\napps: {/app: {parameters: [p], roots: [/A]}}\n";
  private static final String POLICY = RULES + "audit: {directory: journal, node: web-01}\n";

  @TempDir private Path folder;

  private static Guard start(Path policy) throws CannotStart {
    Guard guard = Guard.acquire(policy);
    guard
        .status()
        .add(
            status ->
                status
                    .enforcer(NodeStatus.Enforcer.AGENT)
                    .deployment(new Deployment("", "/app", "", "", Deployment.State.ENFORCED, "")));
    Path file =
        NodeSettings.of(guard.snapshot().policy()).audit().directory().resolve(StatusFile.NAME);
    Await.until("there is a status", () -> Files.size(file) > 0);
    return guard;
  }

  @Test
  void aStatusThatIsNotRenewedIsSilentHoweverNewItIs() throws IOException {
    new StatusFile(folder).write(NodeChecksTest.healthy().build());

    assertThat(Sighting.of(folder, Duration.ofMillis(120)).state).isEqualTo(Sighting.State.SILENT);
  }

  @Test
  void followsANodeFromBeforeItsStartToAfterItsStop() throws Exception {
    Workspace workspace = new Workspace(folder);
    workspace.write("sluice.yaml", POLICY);
    assertNode(workspace, 1, "unknown");

    Guard guard = start(workspace.policy());
    try {
      assertNode(workspace, 0, "running");

      workspace.write("sluice.yaml", POLICY + "nonsense: 1\n");
      Await.until("it is rejected", () -> guard.statistics().getLastReloadError() != null);
      Run broken = workspace.sluice("status");
      assertThat(broken.out()).contains("keeps an earlier policy", "Unhealthy: 1 problem.");
      assertThat(broken.status()).isEqualTo(1);
    } finally {
      guard.release();
    }
    assertNode(workspace, 1, "stopped");
  }

  @Test
  void aJournalASinkAndADatabaseThatFailAndAnUncheckedRequestAreProblems() throws Exception {
    Workspace workspace = new Workspace(folder);
    String url = TestPostgres.shared().url("absent");
    workspace.write(
        "sluice.yaml",
        POLICY.replace("01}", "01, sinks: [postgres], rotate-size: 2KB}")
            + "postgres: {url: '"
            + url
            + "', user: postgres}\n");
    Guard guard = start(workspace.policy());
    try {
      // Takes the name of the journal's next file, today and tomorrow.
      for (int day = 0; day < 2; day++) {
        Files.createDirectories(
            workspace
                .journal()
                .resolve(
                    "sluice-00000002-" + LocalDate.now(ZoneOffset.UTC).plusDays(day) + ".jsonl/x"));
      }
      Await.until(
          "a record fails",
          () -> !guard.trail().record(Workspace.observed("ann", "/A/b").build()).written());
      guard.statistics().countUnchecked();
      Await.until(
          "each is reported",
          () ->
              problems(workspace)
                  .equals(Set.of("journal", "sink postgres", "database", "unchecked")));
    } finally {
      guard.release();
    }
  }

  @Test
  void aDirectoryThatGoesDownIsAProblemWithItsLastSuccess() throws Exception {
    InMemoryDirectoryServerConfig config = new InMemoryDirectoryServerConfig("dc=example");
    config.setListenerConfigs(
        InMemoryListenerConfig.createLDAPConfig(
            "ldap", InetAddress.getByName("127.0.0.1"), 0, null));
    config.setSchema(null);
    InMemoryDirectoryServer directory = new InMemoryDirectoryServer(config);
    directory.add("dn: dc=example", "objectClass: domain");
    directory.add(
        "dn: uid=ann,dc=example", "objectClass: inetOrgPerson", "objectClass: person", "uid: ann");
    directory.add(
        "dn: cn=staff,dc=example", "objectClass: groupOfNames", "member: uid=ann,dc=example");
    directory.startListening();
    Workspace workspace = new Workspace(folder);
    workspace.write(
        "sluice.yaml",
        POLICY
            + "groups: {Staff: {ldap: 'cn=staff,dc=example'}}\n"
            + "ldap: {url: 'ldap://127.0.0.1:%d', base: dc=example, refresh: 1s}\n"
                .formatted(directory.getListenPort()));
    Guard guard = start(workspace.policy());
    try {
      assertThat(workspace.sluice("status").out())
          .contains("the directory is being read (last success ", "Healthy.");

      directory.shutDown(true);
      Await.until("it is reported", () -> problems(workspace).equals(Set.of("ldap")));
      assertThat(workspace.sluice("doctor").out())
          .containsPattern("problem +the directory cannot be read.*last success");
    } finally {
      guard.release();
      directory.shutDown(true);
    }
  }

  private static Set<String> problems(Workspace workspace) throws IOException {
    return workspace
        .sluice("status", "--json")
        .json()
        .get("findings")
        .valueStream()
        .filter(finding -> finding.get("level").asText().equals("problem"))
        .map(finding -> finding.get("check").asText())
        .collect(Collectors.toSet());
  }

  @Test
  void aFleetShowsWhoIsHealthyBehindSilentOrUnreadable() throws Exception {
    String url = TestPostgres.shared().newDatabase();
    PostgresSettings database = new PostgresSettings(url, TestPostgres.SUPERUSER, null);
    Workspace workspace = new Workspace(folder);
    workspace.write(
        "sluice.yaml",
        POLICY + "rules: postgres\npostgres: {url: '" + url + "', user: postgres}\n");
    Schema.setUp(database, null);
    assertThat(workspace.sluice("status", "--database").status()).isEqualTo(1);
    workspace.sluice("policy", "push", workspace.write("rules.yaml", RULES));

    Guard guard = start(workspace.policy());
    try (NodeReporter other = new NodeReporter(database)) {
      other.report(
          "killed\u001b", folder, StatusJson.of(NodeChecksTest.healthy().build()).toString());
      other.report("odd", folder, "{}");
      TestPostgres.sql(
          url,
          "update sluice.nodes set reported = now() - interval '1 hour' where node <> 'web-01'");
      Await.until("the node reports", () -> new NodeReports(database).all().size() == 3);
      Run mixed = workspace.sluice("status", "--database");
      assertThat(mixed.status()).isEqualTo(1);
      assertThat(mixed.out())
          .containsPattern("killed\\S+ +silent")
          .containsPattern("odd +unreadable")
          .containsPattern("web-01 +healthy +revision 1 +1 enforced")
          .doesNotContain("\u001b");

      new NodeReports(database).forget("killed\u001b");
      assertThat(workspace.sluice("status", "--database", "--forget", "odd").status()).isZero();

      Revisions revisions = new Revisions(database);
      revisions.pushAfter(
          revisions.history(9).size(), "from: a later release", "other", "ada", "", 0);
      Run behind = workspace.sluice("status", "--database", "--json");
      assertThat(behind.status()).isEqualTo(1);
      assertThat(behind.json().get("revision").asInt()).isEqualTo(2);
      assertThat(behind.json().at("/nodes/0/behind").asBoolean()).isTrue();
    } finally {
      guard.release();
    }
    assertThat(workspace.sluice("status", "--database").out()).containsPattern("web-01 +stopped");
  }

  private static void assertNode(Workspace workspace, int exit, String state) throws IOException {
    Run run = workspace.sluice("status", "--json");
    assertThat(run.json().get("state").asText()).isEqualTo(state);
    assertThat(run.status()).as(run.out()).isEqualTo(exit);
  }
}
