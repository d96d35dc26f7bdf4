package dev.sluice.reload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import dev.sluice.policy.Policy;
import dev.sluice.postgres.PostgresSettings;
import dev.sluice.postgres.TestDatabase;
import dev.sluice.testing.Await;
import dev.sluice.testing.TestPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PostgresRulesTest implements PolicySource.Listener {
  private static final PostgresSettings UNKNOWN_DATABASE =
      new PostgresSettings(TestPostgres.shared().url("absent"), TestPostgres.SUPERUSER, null);

  private final List<String> heard = new CopyOnWriteArrayList<>();
  @TempDir private Path folder;
  private TestDatabase database;

  @BeforeEach
  void prepare() throws Exception {
    database = new TestDatabase(folder);
  }

  @Override
  public void changed(Policy policy) {
    heard.add(policy.source());
  }

  @Override
  public void failed(String why) {
    heard.add("failed: " + why);
  }

  private void push(String root) throws Exception {
    String text = "version: 1\napps: {/reports: {parameters: [report], roots: [" + root + "]}}\n";
    database.push(text, root);
  }

  private void awaitHeard(int count) {
    Await.until("the listener has heard " + count, () -> heard.size() >= count);
  }

  @Test
  void followsPushesAndKeepsTheLastGoodOneThroughABadOne() throws Exception {
    push("/A");
    try (PostgresRules rules = new PostgresRules(database.node, folder)) {
      assertThat(rules.first().source()).isEqualTo("revision 1");
      rules.follow(this);
      push("/B");
      awaitHeard(1);
      push("not-a-folder");
      awaitHeard(2);
      assertThat(new RulesCache(folder).read().source()).isEqualTo("revision 2");
      push("/C");
      awaitHeard(3);
    }

    assertThat(heard)
        .map(line -> line.replaceAll(":2.*", ""))
        .containsExactly("revision 2", "failed: revision 3", "revision 4");
  }

  @Test
  void pollsWhenNoNotificationComes() throws Exception {
    push("/A");
    database.sql("alter table sluice.revisions disable trigger announce");
    try (PostgresRules rules = new PostgresRules(database.node, folder)) {
      rules.first();
      rules.follow(this);
      push("/B");
      awaitHeard(1);
    }

    assertThat(heard).containsExactly("revision 2");
  }

  @Test
  void startsFromItsCopyWhileTheDatabaseIsDownAndThenCatchesUp() throws Exception {
    push("/A");
    try (PostgresRules rules = new PostgresRules(database.node, folder)) {
      rules.first();
    }
    push("/B");

    TestPostgres.shared().stop();
    try (PostgresRules rules = new PostgresRules(database.node, folder)) {
      assertThat(rules.first().source()).isEqualTo("revision 1");
      rules.follow(this);
      awaitHeard(1);
      TestPostgres.shared().start();
      awaitHeard(2);
    } finally {
      TestPostgres.shared().start();
    }

    assertThat(heard).hasSize(2).endsWith("revision 2").first().asString().contains("refused");
  }

  @Test
  void aFrozenDatabaseDoesNotHoldUpAStartFromTheCopy() throws Exception {
    push("/A");
    try (PostgresRules rules = new PostgresRules(database.node, folder)) {
      rules.first();
    }
    push("/B");
    TestPostgres.shared().freeze();
    // Without its own timeouts, a start that waited for the database would never return.
    PostgresSettings patient =
        new PostgresSettings(
                database.node.url() + "?socketTimeout=0&sslmode=disable",
                database.node.user(),
                null)
            .withPassword(database.node.password());
    try (PostgresRules rules = new PostgresRules(patient, folder)) {
      assertThat(assertTimeoutPreemptively(Duration.ofMinutes(1), rules::first).source())
          .isEqualTo("revision 1");
      rules.follow(this);
      TestPostgres.shared().thaw();
      awaitHeard(1);
    } finally {
      TestPostgres.shared().thaw();
    }

    assertThat(heard).containsExactly("revision 2");
  }

  @Test
  void aCopyThatIsRemovedIsWrittenAgain() throws Exception {
    push("/A");
    try (PostgresRules rules = new PostgresRules(database.node, folder)) {
      rules.first();
      rules.follow(this);
      Files.delete(folder.resolve("rules.cache"));

      Await.until("it is back", () -> new RulesCache(folder).read().source().equals("revision 1"));
    }
  }

  @Test
  void doesNotStartWithoutAnyRules() throws IOException {
    try (PostgresRules rules = new PostgresRules(database.node, folder)) {
      assertThatThrownBy(rules::first).hasMessageContainingAll("sluice policy push", "no copy");
    }
  }

  @Test
  void readsTheFixtureOfVersion1AndRefusesItEdited() throws IOException {
    Path cache =
        Files.copy(
            Path.of("../core/src/test/resources/fixtures/rules-cache-v1/rules.cache"),
            folder.resolve("rules.cache"));
    try (PostgresRules rules = new PostgresRules(UNKNOWN_DATABASE, folder)) {
      assertThat(rules.first().source()).isEqualTo("revision 7");
    }

    Files.writeString(cache, Files.readString(cache).replace("/Finance", "/Home"));
    try (PostgresRules rules = new PostgresRules(UNKNOWN_DATABASE, folder)) {
      assertThatThrownBy(rules::first).hasMessageContaining("is damaged");
    }
  }
}
