package dev.sluice.it.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Probe;
import dev.sluice.it.harness.Wide;
import dev.sluice.testing.Await;
import dev.sluice.testing.Ports;
import dev.sluice.testing.TestPostgres;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Flavor;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Work that hangs throws nothing, so only its silence can tell. */
@Wide
class HungIT {
  private static final String POLICY =
      """
      version: 1
      rules: postgres
      audit: {sinks: [postgres]}
      postgres: {url: '%s', user: postgres}
      metrics: {file: sluice.prom}
      """;

  @Test
  void aHungSyncMetricsFileAndRulesFeedAreEachReportedAndRecover() throws Exception {
    int port = Ports.free();
    try (Node node = nodeWith(TestPostgres.shared(), "hung")) {
      node.server.jvm(Debugger.option(port)).start();
      awaitStatus(node, "Healthy.", "the metrics are offered");

      List<String> incidents;
      try (Debugger debugger = new Debugger(port)) {
        debugger.hang("dev.sluice.audit.journal.OpenFile", "sync");
        debugger.hang("dev.sluice.metrics.MetricsOutlets", "replace");
        debugger.hang("dev.sluice.postgres.RevisionFeed", "newest");
        String first = node.refuse();
        String status =
            awaitStatus(
                node,
                "problem  syncing the journal has hung",
                "problem  the report for \"metrics\" has hung",
                "problem  the database with the rules has not answered");
        assertThat(status)
            .doesNotContain("is being written", "the metrics are offered", "the policy in force");

        assertThat(node.run("/Finance/q1").status()).isEqualTo(200);
        incidents = List.of(first, node.refuse());
        assertThat(node.incidents()).isEqualTo(incidents);
        push(node, Node.RULES.replace("user:ann", "user:bob"));
      }

      awaitStatus(node, "Healthy.", "revision 2");
      Call revoked = Node.call("/Finance/q1");
      assertThat(node.server.send(revoked).status()).isEqualTo(403);
      assertThat(Probe.ran(node.server, revoked)).isEmpty();
      node.server.close();
      assertThat(node.incidents()).startsWith(incidents.toArray(String[]::new));
      node.assertVerifies();
    }
  }

  @Test
  void aNodeThatStartsWhileItsDatabaseIsFrozenNeverSaysThatItWorks() throws Exception {
    try (TestPostgres postgres = new TestPostgres();
        Node node = nodeWith(postgres, "hung-start")) {
      node.server.start();
      awaitStatus(node, "Healthy.", "the sink postgres works");
      node.server.close();

      postgres.freeze();
      try {
        node.server.launch();
        Path file = node.server.journal().directory().resolve("status.json");
        Await.until(
            "the sink has failed",
            () -> {
              String status = Disk.read(file);
              if (status.contains("\"stopped\":false")) {
                assertThat(status).doesNotContain("the sink postgres works");
              }
              return status.contains("the sink postgres is failing");
            });
        String status = awaitStatus(node, "no change of access applies", "/reports is enforced");
        assertThat(status.lines().filter(line -> line.contains("the sink postgres")))
            .singleElement()
            .asString()
            .doesNotContain("last success");
        node.refuse();
      } finally {
        postgres.thaw();
      }
      awaitStatus(node, "Healthy.", "the sink postgres works");
    }
  }

  private static Node nodeWith(TestPostgres postgres, String name) throws Exception {
    Node node = new Node(Flavor.TOMCAT_9, name, POLICY.formatted(postgres.newDatabase()));
    assertThat(node.sluice("audit", "setup").status()).isZero();
    push(node, Node.RULES);
    return node;
  }

  private static void push(Node node, String rules) {
    Path file = Disk.write(node.server.base.resolve("rules.yaml"), rules);
    assertThat(node.sluice("policy", "push", file).status()).isZero();
  }

  private static String awaitStatus(Node node, String... lines) {
    String[] out = new String[1];
    Await.until(
        "the status says " + List.of(lines),
        () -> {
          out[0] = node.sluice("status").out();
          return Stream.of(lines).allMatch(out[0]::contains);
        });
    return out[0];
  }
}
