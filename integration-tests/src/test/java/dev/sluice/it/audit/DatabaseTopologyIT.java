package dev.sluice.it.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Probe;
import dev.sluice.it.harness.Wide;
import dev.sluice.testing.Await;
import dev.sluice.testing.TestPostgres;
import dev.sluice.testing.server.Built;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Command;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Jdk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** A fleet's database is seldom one server that is reached directly. */
@Wide
class DatabaseTopologyIT {
  @Test
  void aPromotionLosesNoRecordAndStopsNoRevocation() throws Exception {
    try (TestPostgres first = new TestPostgres("fsync = off")) {
      String old = first.newDatabase();
      try (TestPostgres second = first.newStandby();
          Node node =
              node("promotion", old.replace("/test", ",127.0.0.1:" + second.port() + "/test"))) {
        String promoted = old.replace(":" + first.port(), ":" + second.port());
        push(node, "ann");
        node.server.start();
        node.refuse();
        awaitEachCopiedOnce(node, promoted);
        Path printed = node.server.base.resolve("follow.out");
        Process follow = follow(node, printed);
        try {
          // What the primary takes from here on never reaches the standby.
          TestPostgres.sql(promoted, "alter system set primary_conninfo = ''");
          second.stop();
          second.start();
          String unreplicated = node.refuse();
          Await.until("it is printed", () -> Disk.read(printed).contains(unreplicated));
          first.demote();
          second.promote();

          awaitEachCopiedOnce(node, promoted);
          assertThat(node.run("/Finance/q1").status()).isEqualTo(200);
          assertRevokes(node);
          String last = node.refuse();
          awaitEachCopiedOnce(node, promoted);
          node.assertVerifies();
          Await.until("the search has gone on", () -> Disk.read(printed).contains(last));
        } finally {
          follow.destroyForcibly().onExit().join();
        }
        assertThat(Disk.read(printed).lines().filter(line -> !line.startsWith("sluice:")))
            .map(line -> line.replaceFirst(".* id=", ""))
            .isEqualTo(node.incidents());
      }
    }
  }

  @Test
  void rulesFollowFromAStandbyThatCannotListen() throws Exception {
    try (TestPostgres primary = new TestPostgres("fsync = off")) {
      String url = primary.newDatabase();
      try (TestPostgres standby = primary.newStandby();
          Node publisher = node("publisher", url)) {
        String replica = url.replace(":" + primary.port(), ":" + standby.port());
        push(publisher, "ann");
        Await.until(
            "the rules are replicated",
            () -> !TestPostgres.sql(replica, "select 1 from sluice.revisions").isEmpty());
        try (Node node = node("standby", replica)) {
          node.server.start();
          assertThat(node.run("/Finance/q1").status()).isEqualTo(200);

          push(publisher, "bob");

          Await.until("ann is refused", () -> node.run("/Finance/q1").status() == 403);
          assertThat(node.records("policy_error")).isEmpty();
        }
      }
    }
  }

  @Test
  void everythingWorksThroughPgBouncerInTransactionMode() throws Exception {
    String direct = TestPostgres.shared().newDatabase();
    try (PgBouncer pooler = new PgBouncer(TestPostgres.shared());
        Node node = node("pgbouncer", pooler.url(direct))) {
      push(node, "ann");
      node.server.start();
      assertThat(node.run("/Finance/q1").status()).isEqualTo(200);

      assertRevokes(node);
      String incident = node.refuse();

      awaitEachCopiedOnce(node, direct);
      node.assertVerifies();
      assertThat(node.sluice("audit", "search", "--database").out()).contains(incident);
      assertThat(node.records("policy_error")).isEmpty();
      String leftBehind =
          "select name from pg_prepared_statements union select pg_listening_channels()"
              + " union select current_setting('default_transaction_isolation')";
      assertThat(TestPostgres.sql(pooler.url(direct), leftBehind))
          .containsExactly("read committed");
    }
  }

  private static Node node(String name, String url) {
    return new Node(
        Flavor.TOMCAT_9,
        name,
        """
        version: 1
        rules: postgres
        audit: {sinks: [postgres]}
        postgres: {url: '%s', user: postgres}
        """
            .formatted(url));
  }

  /** Grants the one user. */
  private static void push(Node node, String user) {
    Path rules = node.server.base.resolve("rules.yaml");
    if (!Files.exists(rules)) {
      assertSucceeds(node.sluice("audit", "setup"));
    }
    assertSucceeds(
        node.sluice("policy", "push", Disk.write(rules, Node.RULES.replace("ann", user))));
  }

  private static void assertSucceeds(Command command) {
    assertThat(command.status()).as("%s", command).isZero();
  }

  private static void assertRevokes(Node node) {
    push(node, "bob");
    Await.until("ann is refused", () -> node.run("/Finance/q1").status() == 403);
    Call call = Node.call("/Finance/q1");
    node.server.send(call);
    assertThat(Probe.ran(node.server, call)).isEmpty();
  }

  private static void awaitEachCopiedOnce(Node node, String url) {
    String sql = "select id from sluice.records where event = 'decision' order by seq";
    Await.until(
        "the database has each refusal once",
        () -> TestPostgres.sql(url, sql).equals(node.incidents()));
  }

  private static Process follow(Node node, Path output) throws IOException {
    return new ProcessBuilder(
            Jdk.tool(Jdk.CURRENT, "java"),
            "-jar",
            Built.COMMAND.toString(),
            "audit",
            "search",
            "--database",
            "--follow",
            "--event",
            "decision")
        .directory(node.server.policyFile().getParent().toFile())
        .redirectErrorStream(true)
        .redirectOutput(output.toFile())
        .start();
  }
}
