package dev.sluice.it.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Wide;
import dev.sluice.testing.Await;
import dev.sluice.testing.TestPostgres;
import dev.sluice.testing.server.Command;
import dev.sluice.testing.server.Flavor;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A node's journal is taken away, and then all that it depends on hangs at once. */
@Wide
class FrozenIT {
  @Test
  void theStatusNamesEachAndTheNodeGuardsAndStops() throws Exception {
    try (TestPostgres postgres = new TestPostgres();
        ServerSocket syslog = new ServerSocket(0, 50, InetAddress.getByName("127.0.0.1"))) {
      String url = postgres.newDatabase();
      String policy =
          Node.RULES
              + """
              audit: {sinks: [postgres, syslog]}
              postgres: {url: '%s', user: postgres}
              syslog: {address: 'tcp://127.0.0.1:%d'}
              metrics: {file: sluice.prom}
              """
                  .formatted(url, syslog.getLocalPort());
      try (Node node = new Node(Flavor.TOMCAT_9, "frozen", policy)) {
        assertThat(node.sluice("audit", "setup").status()).isZero();
        node.server.start();
        awaitStatus(node, "Healthy.", "syslog does not confirm");

        Files.move(node.server.journal().directory(), node.server.base.resolve("aside"));
        awaitStatus(
            node, "problem  file 1 was removed from the journal's directory, with records 1 to");

        postgres.freeze();
        // Opening a pipe that nobody writes to hangs, as a lost file server does.
        Path pipe = node.server.base.resolve("conf/pipe");
        assertThat(Command.run(node.server.base, "mkfifo", pipe).status()).isZero();
        Files.move(pipe, node.server.policyFile(), StandardCopyOption.ATOMIC_MOVE);
        for (int i = 0; i < 1000; i++) {
          assertThat(node.run("/Home/" + "x".repeat(2000)).status()).isEqualTo(403);
        }
        awaitStatus(
            node,
            "problem  reading the policy file has hung",
            "problem  the sink syslog is failing",
            "problem  the sink postgres is failing",
            "problem  the status cannot be reported to the database");
        assertThat(node.run("/Finance/q1").status()).isEqualTo(200);

        node.server.close();
        assertThat(node.records("stop")).hasSize(1);
        assertThat(node.incidents()).hasSize(1000);
      } finally {
        postgres.thaw();
      }
    }
  }

  private static void awaitStatus(Node node, String... lines) {
    Await.until(
        "the status says " + List.of(lines),
        () -> {
          String out =
              Command.sluice(
                      node.server.base, "status", "--directory", node.server.journal().directory())
                  .out();
          return Stream.of(lines).allMatch(out::contains);
        });
  }
}
