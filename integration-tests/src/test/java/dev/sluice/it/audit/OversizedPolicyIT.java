package dev.sluice.it.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Wide;
import dev.sluice.testing.TestPostgres;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Journal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.SQLException;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A policy that would not fit never gets as far as running the server out of memory. */
@Wide
class OversizedPolicyIT {
  private static final String USERS = "[" + repeat(4000, i -> "user:u" + i + ",") + "]";
  private static final String ALIASED =
      Node.RULES
          + "folders:\n  /A: {read: {grant: &all "
          + USERS
          + "}}\n"
          + repeat(2000, i -> "  /A/" + i + ": {read: {grant: *all}}\n");
  private static final String TEMPLATED =
      Node.RULES
          + "templates: {T: {read: {grant: "
          + USERS
          + "}}}\nfolders:\n"
          + repeat(2000, i -> "  /A/" + i + ": {templates: [T]}\n");
  private static final String HUGE = Node.RULES + ("#".repeat(99) + "\n").repeat(100_000);

  private static String repeat(int times, IntFunction<String> text) {
    return IntStream.range(0, times).mapToObj(text).collect(Collectors.joining());
  }

  private static String folders(int count) {
    return Node.RULES
        + "folders:\n"
        + repeat(count, i -> "  /A/" + i + ": {read: {grant: [user:u" + i % 500 + "]}}\n");
  }

  @Test
  void fromAFile() {
    try (Node node = start(new Node(Flavor.TOMCAT_9, "oversized-file", Node.RULES))) {
      assertRefused(node, "each alias is a copy", () -> save(node, ALIASED));
      assertRefused(node, "with each folder's templates", () -> save(node, TEMPLATED));
      assertRefused(node, "would take about", () -> save(node, folders(120_000)));
      assertRefused(node, "too large to read", () -> save(node, HUGE));

      Journal.Mark mark = node.server.journal().mark();
      save(node, folders(25_000).replace("user:ann", "user:bob"));
      mark.await("policy_change");
      assertThat(node.run("/Finance/q1").status()).isEqualTo(403);
    }
  }

  @Test
  void fromTheDatabase() throws SQLException {
    String url = TestPostgres.shared().newDatabase();
    String policy = "version: 1\nrules: postgres\npostgres: {url: '" + url + "', user: postgres}\n";
    try (Node node = new Node(Flavor.TOMCAT_9, "oversized-database", policy)) {
      assertThat(node.sluice("audit", "setup").status()).isZero();
      store(url, Node.RULES);
      start(node);

      assertRefused(node, "each alias is a copy", () -> store(url, ALIASED));
      assertRefused(node, "the policy has 9 MB", () -> store(url, HUGE));
    }
  }

  private static Node start(Node node) {
    node.server.jvm("-Xmx64m", "-XX:+ExitOnOutOfMemoryError").start();
    return node;
  }

  private static void assertRefused(Node node, String cause, Runnable change) {
    Journal.Mark mark = node.server.journal().mark();
    change.run();

    assertThat(mark.await("policy_error").get("detail").asText()).contains(cause, "-Xmx");
    assertThat(node.run("/Finance/q1").status()).isEqualTo(200);
    node.refuse();
  }

  private static void save(Node node, String text) {
    Path draft = Disk.write(node.server.base.resolve("draft.yaml"), text);
    Disk.call(() -> Files.move(draft, node.server.policyFile(), StandardCopyOption.ATOMIC_MOVE));
  }

  /** As a push from a machine with more memory would. */
  private static void store(String url, String text) {
    try {
      TestPostgres.sql(
          url,
          "insert into sluice.revisions (number, author, message, hash, content)"
              + " select count(*) + 1, '', '', '"
              + text.hashCode()
              + "', $$"
              + text
              + "$$ from sluice.revisions");
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }
}
