package dev.sluice.reload;

import static dev.sluice.testing.ldap.TestDirectory.group;
import static dev.sluice.testing.ldap.TestDirectory.person;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.audit.AuditTrail;
import dev.sluice.checkpoint.Snapshot;
import dev.sluice.config.NodeSettings;
import dev.sluice.config.PolicyReader;
import dev.sluice.decision.Identity;
import dev.sluice.decision.Verdict;
import dev.sluice.ldap.CopyStore;
import dev.sluice.name.FoundIn;
import dev.sluice.policy.Permission;
import dev.sluice.policy.Policy;
import dev.sluice.postgres.TestDatabase;
import dev.sluice.testing.Await;
import dev.sluice.testing.ldap.TestDirectory;
import dev.sluice.testing.server.Journal;
import dev.sluice.yaml.InvalidFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The directory is read when the policy is saved, so no test waits for a refresh but one. */
class LivePolicyTest {
  private static final String STAFF = "groups:\n  Staff: {ldap: '" + group("staff") + "'}\n";
  private static final String RULES =
      "apps: {/app: {parameters: [p], roots: [/R]}}\ndefault: {read: {grant: [Staff]}}\n";
  private static final String[] TEAM =
      IntStream.range(0, 12).mapToObj(i -> "u" + i).toArray(String[]::new);

  private final TestDirectory server =
      new TestDirectory().addPeople("ann", "bob").addPeople(TEAM).addGroup("staff", "ann");
  private final Deque<Closeable> parts = new ArrayDeque<>();
  private volatile Instant now = Instant.parse("2027-01-08T12:00:00Z");
  private final Clock clock =
      new Clock() {
        @Override
        public Instant instant() {
          return now;
        }

        @Override
        public ZoneId getZone() {
          return ZoneOffset.UTC;
        }

        @Override
        public Clock withZone(ZoneId zone) {
          throw new UnsupportedOperationException();
        }
      };

  @TempDir private Path folder;
  private String ldap;
  private LivePolicy live;
  private int edits;

  @BeforeEach
  void prepare() {
    ldap = TestDirectory.settings(folder, server.url(), "refresh: 1h");
  }

  @AfterEach
  void stopAll() throws IOException {
    stop();
    server.close();
  }

  private void stop() throws IOException {
    while (!parts.isEmpty()) {
      parts.pop().close();
    }
  }

  private Policy policy(String text) throws InvalidFile {
    String head = "version: 1 # " + edits++ + "\naudit: {directory: journal, sinks: []}\n";
    return PolicyReader.read(head + ldap + text, folder.resolve("sluice.yaml"));
  }

  private void start(String text) throws Exception {
    Policy policy = policy(text);
    AuditTrail trail = AuditTrail.open(NodeSettings.of(policy).audit(), List.of());
    parts.push(trail);
    live = LivePolicy.start(policy, trail, parts, clock);
  }

  private void save(String text) throws InvalidFile {
    live.fileListener().changed(policy(text));
  }

  private String outcome(String user) {
    Verdict verdict =
        live.snapshot()
            .app("/app")
            .judge()
            .decide(Identity.of(user), "/R/x", FoundIn.PATH, Permission.READ);
    return verdict.permits() ? "allowed" : verdict.reason().label();
  }

  private void await(String user, String expected) {
    Await.until(user + " is " + expected, () -> outcome(user).equals(expected));
  }

  private List<String> records(String event) {
    return new Journal(folder.resolve("journal"))
        .records().stream()
            .filter(record -> record.path("event").asText().equals(event))
            .map(
                record ->
                    (record.path("user").asText() + " " + record.path("detail").asText()).trim())
            .toList();
  }

  private String awaitRecord(String event) {
    Await.until("there is a record of " + event, () -> !records(event).isEmpty());
    return records(event).get(0);
  }

  @Test
  void aRefreshAppliesAndRecordsAChangeAndCompilesNothingWithoutOne() throws Exception {
    ldap = ldap.replace("1h", "1s");
    start(STAFF + RULES);
    Snapshot first = live.snapshot();
    assertThat(outcome("ann")).isEqualTo("allowed");

    now = now.plusSeconds(1);
    Await.until(
        "it has read again",
        () -> now.equals(new CopyStore(folder.resolve("journal")).current().readAt()));
    assertThat(live.snapshot()).isSameAs(first);
    assertThat(live.ldapHealth().lastSuccess).isEqualTo(now);

    server.setMembers("staff", "bob");
    await("ann", "folder_denied");
    assertThat(outcome("bob")).isEqualTo("allowed");
    assertThat(records("membership_change"))
        .map(text -> text.replaceFirst(" \\[.*", ""))
        .containsExactly("ann left " + group("staff"), "bob joined " + group("staff"));
    assertThat(records("policy_change")).hasSize(1);
  }

  @Test
  void theCopyOutlastsTheServerAndARestartUntilItsMaxAge() throws Exception {
    start(STAFF + RULES);
    stop();
    server.server.shutDown(true);
    now = now.plus(Duration.ofHours(24)).minusMillis(1);

    start(STAFF + RULES);
    assertThat(outcome("ann")).isEqualTo("allowed");
    assertThat(awaitRecord("ldap_error")).contains("connection failed");

    now = now.plusMillis(1);
    assertThat(outcome("ann")).isEqualTo("directory_unavailable");
    assertThat(live.ldapHealth().unavailable).contains("older than max-age");
    assertThat(awaitRecord("ldap_expired")).contains("older than max-age");
  }

  @Test
  void withNeitherAServerNorACopyItRefusesUntilAReadWorks() throws Exception {
    server.delete(group("staff"));
    start(STAFF + RULES.replace("grant: [Staff]", "grant: [PUBLIC], deny: [Staff]"));
    assertThat(outcome("ann")).isEqualTo("directory_unavailable");
    assertThat(live.ldapHealth().failure).contains("there is no group");

    server.addGroup("staff", "ann");
    save(STAFF + RULES);
    await("ann", "allowed");
    awaitRecord("ldap_restored");
    assertThat(live.ldapHealth().isHealthy()).isTrue();
  }

  @Test
  void aSharpLossIsHeldBackUntilAcceptedAndOnlyThatLossIs() throws Exception {
    CopyStore store = new CopyStore(folder.resolve("journal"));
    server.setMembers("staff", TEAM);
    start(STAFF + RULES);
    assertThat(store.accept("ada")).isNull();

    server.setMembers("staff", "u0", "u1");
    save(STAFF + RULES);
    assertThat(awaitRecord("ldap_held")).contains("would lose 10 of 12 members");
    assertThat(outcome("u5")).isEqualTo("allowed");

    stop();
    start(STAFF + RULES);
    Await.until("it is held again", () -> live.ldapHealth().heldBack != null);
    assertThat(outcome("u5")).isEqualTo("allowed");

    assertThat(store.accept("ada")).isNotNull();
    await("u5", "folder_denied");
    assertThat(records("ldap_change")).last().asString().endsWith("accepted by ada");
    Await.until("all is well", () -> live.ldapHealth().isHealthy() && !store.isHolding());
  }

  @Test
  void anAcceptanceDoesNotCoverAFurtherLoss() throws Exception {
    CopyStore store = new CopyStore(folder.resolve("journal"));
    server.setMembers("staff", TEAM);
    start(STAFF + RULES);
    server.setMembers("staff", "u0", "u1");
    save(STAFF + RULES);
    awaitRecord("ldap_held");

    Stream.of(TEAM).skip(2).forEach(uid -> server.delete(person(uid)));
    store.accept("ada");

    Await.until("the further loss is held", () -> records("ldap_held").size() == 2);
    assertThat(outcome("u5")).isEqualTo("allowed");
  }

  @Test
  void anEditThatNamesANewGroupWaitsUntilThatHasBeenRead() throws Exception {
    String more =
        STAFF
            + "  Audit: {ldap: '"
            + group("audit")
            + "'}\n"
            + RULES.replace("[Staff]", "[Staff, Audit]");
    start(STAFF + RULES);

    server.setMembers("staff", "u0");
    save(more);
    assertThat(awaitRecord("policy_error")).contains("there is no group " + group("audit"));
    await("ann", "folder_denied");
    assertThat(outcome("u0")).isEqualTo("allowed");
    assertThat(live.lastError()).contains("waits for the directory");

    server.addGroup("audit", "bob");
    save(more);
    await("bob", "allowed");
    Await.until("the error is gone", () -> live.lastError() == null);
    assertThat(records("ldap_expired")).isEmpty();
  }

  @Test
  void aMembershipEndsAtItsMomentWithNoDirectoryAndIsRecordedOnce() throws Exception {
    String rules = "groups: {Staff: [{user: eve, until: 2027-01-08}]}\n" + RULES;
    ldap = "";
    start(rules);
    now = Instant.parse("2027-01-08T23:59:59.999Z");
    assertThat(outcome("eve")).isEqualTo("allowed");

    now = now.plusMillis(1);
    assertThat(outcome("eve")).isEqualTo("folder_denied");
    assertThat(awaitRecord("access_ended"))
        .isEqualTo("eve user:eve in Staff ended at 2027-01-09T00:00:00Z");

    save(rules.replace("}]", "}, {user: fay, until: 2020-01-01}]"));
    Await.until("fay's is recorded", () -> records("access_ended").toString().contains("fay"));
    assertThat(records("access_ended")).hasSize(2);
  }

  @Test
  void anAccountExpiresBetweenReads() throws Exception {
    server.set(person("ann"), "pwdEndTime", "20270108130000Z");
    start(STAFF + RULES);
    assertThat(outcome("ann")).isEqualTo("allowed");

    now = now.plusSeconds(3600);
    assertThat(outcome("ann")).isEqualTo("account_disabled");
    assertThat(awaitRecord("access_ended"))
        .isEqualTo("ann the account expired at 2027-01-08T13:00:00Z");
  }

  @Test
  void aFleetsRulesNameGroupsThatEachNodeReads() throws Exception {
    TestDatabase database = new TestDatabase(folder);
    database.push("version: 1\n" + STAFF + RULES, "one");
    String node =
        "rules: postgres\npostgres: {url: '%s', user: %s}\n"
            .formatted(database.owner.url(), database.owner.user());
    start(node);
    assertThat(outcome("ann")).isEqualTo("allowed");

    server.addGroup("audit", "bob");
    database.push("version: 1\n" + STAFF.replace("cn=staff", "cn=audit") + RULES, "two");
    await("bob", "allowed");
    assertThat(outcome("ann")).isEqualTo("folder_denied");

    ldap = "";
    save(node);
    assertThat(live.lastError()).contains("has no \"ldap\"");
    assertThat(outcome("bob")).isEqualTo("allowed");
  }

  @Test
  void aPolicyWaitsForWhatItNeedsAndTheLastOneHoldsIfThatFails() throws Exception {
    ldap = "";
    String rules = "apps: {/app: {path: /, roots: [/R]}}\ndefault: {read: {grant: [user:%s]}}\n";
    start(rules.formatted("ann"));
    List<String> whilePreparing = new ArrayList<>();
    live.followers()
        .add(
            new PolicyFollower() {
              @Override
              public void prepare(Policy next) {
                whilePreparing.add(outcome("bob"));
                if (whilePreparing.size() == 1) {
                  throw new IllegalStateException("the JVM refuses");
                }
              }
            });

    save(rules.formatted("bob"));
    assertThat(List.of(outcome("ann"), outcome("bob"))).containsExactly("allowed", "folder_denied");
    assertThat(live.lastError()).endsWith("cannot be enforced: the JVM refuses");
    assertThat(records("policy_error")).hasSize(1);

    save(rules.formatted("bob"));
    assertThat(whilePreparing).containsExactly("folder_denied", "folder_denied");
    assertThat(outcome("bob")).isEqualTo("allowed");
    assertThat(live.lastError()).isNull();
  }
}
