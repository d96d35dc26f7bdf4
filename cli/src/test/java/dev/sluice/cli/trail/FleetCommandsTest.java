package dev.sluice.cli.trail;

import static dev.sluice.cli.Workspace.observed;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.audit.AuditTrail;
import dev.sluice.audit.journal.AuditSettings;
import dev.sluice.cli.Run;
import dev.sluice.event.Event;
import dev.sluice.postgres.PostgresSettings;
import dev.sluice.postgres.PostgresSink;
import dev.sluice.testing.Await;
import dev.sluice.testing.TestPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Two nodes with a key each. The commands get the database, and never a directory. */
class FleetCommandsTest {
  private static final String RULES =
      """
      version: 1
      apps: {/app: {parameters: [p], roots: [/Fin]}}
      users: [ann, bob, cy]
      folders: {/Fin/pay: {read: {grant: [user:cy]}}}
      """;

  @TempDir private Path folder;
  private String url;
  private Path keys;

  @BeforeEach
  void setUp() throws Exception {
    url = TestPostgres.shared().newDatabase();
    keys = folder.resolve("keys");
    assertThat(sluice("audit", "setup").status()).isZero();
  }

  private Run sluice(Object... args) {
    return Run.sluice(
        Stream.concat(Stream.of(args), Stream.of("--url", url, "--db-user", TestPostgres.SUPERUSER))
            .toArray());
  }

  private Run verify(Object... args) {
    return sluice(
        Stream.concat(Stream.of("audit", "verify", "--database"), Stream.of(args)).toArray());
  }

  /** One run of a node, which makes one file. */
  private void run(String node, Event.Builder... events) throws IOException {
    AuditSettings settings =
        AuditSettings.builder(folder.resolve(node), keys.resolve(node + ".key"))
            .node(node)
            .slf4j(false)
            .build();
    PostgresSink sink = new PostgresSink(new PostgresSettings(url, TestPostgres.SUPERUSER, null));
    try (AuditTrail trail = AuditTrail.open(settings, List.of(sink))) {
      Stream.of(events).forEach(event -> trail.record(event.build()));
      Await.until("the sink has caught up", () -> trail.sinkLag().get("postgres") == 0);
    }
  }

  /** Returns what a node records when it takes the revision. */
  private Event.Builder push(String rules, String author) throws IOException {
    Path file = Files.writeString(folder.resolve("rules.yaml"), rules);
    var revision = sluice("policy", "push", file, "--author", author, "--json").json();
    return Event.of("policy_change")
        .policy(revision.get("hash").asText())
        .detail("revision " + revision.get("revision").asLong());
  }

  @Test
  void verifyNeedsEachNodesKey() throws IOException {
    assertThat(verify().err()).contains("holds no records");
    run("one", observed("ann", "/Fin/a\n\u0000"));
    run("two");

    Run all = verify("--key-file", keys, "--json");
    assertThat(all.status()).isZero();
    assertThat(all.json().findValuesAsText("node")).containsExactly("one", "two");

    Run some = verify("--key-file", keys.resolve("one.key"));
    assertThat(some.status()).isEqualTo(2);
    assertThat(some.out())
        .containsPattern("one, .*: intact: records 1 to")
        .containsPattern("two, .*: not verified");
    assertThat(verify("--directory", folder).err()).contains("takes no --directory");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          update sluice.records set line = replace(line, 'ann', 'amy') | 1 | does not match its seal
          update sluice.records set user_key = 'amy' where user_key = 'ann' | 1 | differ from its line
          delete from sluice.records where user_key = 'ann' | 1 | removed or moved
          delete from sluice.files where number = 1 | 1 | the oldest records were removed
          delete from sluice.files where number = 3 | 1 | no file holds
          update sluice.files set retired = true where number = 3 | 1 | marked as retired
          update sluice.files set journal = 'x' where number = 2 | 1 | file(s) missing
          select sluice.report_status('mute', '/j', '{}') | 2 | mute: not verified
          select sluice.retire(now() + interval '2 days') | 0 | the earlier ones were retired
          """)
  void verifyTellsTamperingFromRetirement(String sql, int status, String words) throws Exception {
    run("one", observed("ann", "/Fin/a"));
    run("one");
    run("one");
    TestPostgres.sql(url, sql);

    Run run = verify("--key-file", keys);
    assertThat(run.out()).contains(words);
    assertThat(run.status()).isEqualTo(status);
  }

  @Test
  void aJournalBegunAfreshIsAFindingUntilItIsKnown() throws IOException {
    run("one");
    String first = verify("--json").json().findValue("journal").asText();
    Files.move(folder.resolve("one"), folder.resolve("aside"));
    run("one");

    assertThat(verify("--key-file", keys).out()).contains("TAMPERED", "--known-journal " + first);
    assertThat(verify("--key-file", keys, "--known-journal", first).status()).isZero();
  }

  @Test
  void aReleasedDatabaseIsAuditedWithoutBeingMigrated() throws Exception {
    Path fixtures = Path.of("../core/src/test/resources/fixtures");
    url = TestPostgres.shared().newDatabase();
    TestPostgres.sql(url, Files.readString(fixtures.resolve("postgres-v1/dump.sql")));
    Path key = Files.copy(fixtures.resolve("journal-v1/test-vector.key"), folder.resolve("v1.key"));
    Files.setPosixFilePermissions(key, PosixFilePermissions.fromString("rw-------"));
    Path page = folder.resolve("report.html");

    // The dump has only the journal's third file, and retention has removed only the first.
    assertThat(verify("--key-file", key).out()).contains("file 2 is missing", "1 finding(s)");
    TestPostgres.sql(
        url,
        "insert into sluice.files (id, journal, number, node, directory, begun, retired)"
            + " select 'old', journal, 2, node, directory, begun, true from sluice.files");
    assertThat(verify("--key-file", key).out()).containsPattern("node-a, .*: intact: .* to 22,");
    assertThat(sluice("report", "--database", "--key-file", key, "--out", page).status()).isZero();
    assertThat(Files.readString(page))
        .contains("Sluice not running: /reports on node-a", "The chain verifies")
        .doesNotContain("banner good");
  }

  @Test
  void publicKeysNeedNoSecretAndShowACutTailOrAMissingNode() throws Exception {
    run("one", observed("ann", "/Fin/a"));
    run("one");
    run("two");
    Path pem = folder.resolve("fleet.pem");
    Files.writeString(pem, publicKey("one") + publicKey("two"));
    Path syslog =
        Files.write(
            folder.resolve("syslog"),
            TestPostgres.sql(url, "select line from sluice.records where event = 'signature'"));
    Path page = folder.resolve("report.html");

    Run intact = verify("--public-key", pem, "--signed-record", syslog);
    assertThat(intact.out()).contains("intact as far as signed", "Covered: records 1 to");
    assertThat(intact.status()).isZero();
    assertThat(sluice("report", "--public-key", pem, "--out", page).status()).isZero();
    assertThat(Files.readString(page)).contains("as far as it is signed");

    removeFiles("node = 'two'");
    assertThat(verify("--public-key", pem).status()).isEqualTo(2);
    removeFiles("number = 2");
    assertThat(verify("--public-key", pem, "--signed-record", syslog).out())
        .contains("TAMPERED", "the newest records were removed");
    TestPostgres.sql(url, "update sluice.records set line = replace(line, '/app/run', '/app/ran')");
    assertThat(verify("--public-key", pem).status()).isEqualTo(1);
  }

  private String publicKey(String node) {
    return Run.sluice("audit", "public-key", "--directory", folder.resolve(node)).out();
  }

  private void removeFiles(String where) throws Exception {
    TestPostgres.sql(
        url,
        "delete from sluice.records where file in (select file from sluice.files where "
            + where
            + ")");
    TestPostgres.sql(url, "delete from sluice.files where " + where);
  }

  @Test
  void suggestAddsEveryNodesTrafficToTheNewestRevision() throws IOException {
    assertThat(sluice("suggest", "--database").err()).contains("no rules have been pushed");
    push(RULES, "ada");
    run("one", observed("ann", "/Fin/a/x"));
    run("two", observed("bob", "/Fin/b/x"));

    Run run = sluice("suggest", "--database", "--json");
    assertThat(run.json().findValuesAsText("to")).containsExactlyInAnyOrder("user:ann", "user:bob");
    assertThat(run.json().get("policy").asText()).contains("user:cy");
    assertThat(sluice("suggest", "--database", "--until", "2000-01-01").out()).isEqualTo(RULES);
  }

  /** These are the records of the first release, which say nothing of apps. */
  @Test
  void theReportShowsAPushThatUnguardedTheNodes() throws IOException {
    Event.Builder first = push(RULES, "ada");
    Event.Builder second = push(RULES.replace("user:cy", "user:bob"), "<b>eli");
    Event.Builder third = push("version: 1\napps: {}\n", "max");
    run("one", first, observed("ann", "/Fin/a"), second, second, third);
    run("two", first, second, third);
    Path page = folder.resolve("report.html");

    Run run = sluice("report", "--database", "--key-file", keys, "--out", page, "--json");
    assertThat(run.status()).isZero();
    assertThat(run.out())
        .contains("\"coverage\":\"unguarded\",\"nodes\":[\"one\",\"two\"],\"changes\":2");
    assertThat(Files.readString(page))
        .contains("Apps were left unguarded", "/app on one", "/app on two", "The chain verifies")
        .contains("&lt;b&gt;eli", "+ bob may now run /Fin/pay", "- cy may no longer run /Fin/pay")
        .contains("<td>max", "/app is no longer guarded")
        .doesNotContain("banner good", "<b>eli");

    assertThat(sluice("report", "--database", "--out", page).status()).isEqualTo(1);
    assertThat(Files.readString(page))
        .contains("could not be verified")
        .doesNotContain("chain verifies");
  }
}
