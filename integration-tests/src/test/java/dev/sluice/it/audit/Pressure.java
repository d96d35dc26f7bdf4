package dev.sluice.it.audit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.it.harness.Probe;
import dev.sluice.testing.Await;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Crowd;
import dev.sluice.testing.server.Journal;
import dev.sluice.testing.server.Reply;
import dev.sluice.testing.server.Server;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A node with a small heap, and nearly as many callers as its container serves at once. */
final class Pressure implements AutoCloseable {
  private static final String POLICY =
      """
      version: 1
      apps:
        /reports: {parameters: [report], names: [{json: /report}, {xml: report}], roots: [/Finance]}
        /small: {parameters: [report], roots: [/Finance], max-body: 1MB}
      default: {read: {grant: [user:ann]}}
      """;

  final Node node;
  private final int connections;

  Pressure(Server guarded, int connections) {
    this.connections = connections;
    node = new Node(guarded, POLICY);
    guarded.deploy("/small", Probe.app("")).jvm("-Xmx256m", "-XX:+ExitOnOutOfMemoryError").start();
  }

  /** Each would run but for its size: as it arrives, or once it is inflated. */
  static List<Call> pastMaxBody() {
    String form = "report=/Finance/q1&x=" + "x".repeat(1_100_000);
    return List.of(
        Call.post("/small/run").form(form).chunked(),
        Call.post("/small/run").gzipped(Call.FORM, form.getBytes(UTF_8)));
  }

  /** Returns the statuses. Ordinary requests must be left alone meanwhile, and afterwards. */
  List<Integer> assertRefusesAll(Call heavy) throws Exception {
    Journal.Mark mark = node.server.journal().mark();
    List<Reply> replies;
    try (Crowd crowd = new Crowd(node.server, connections, heavy)) {
      assertOrdinaryRequestsAreLeftAlone();
      replies = crowd.finish();
    }

    assertThat(replies).map(Reply::status).isSubsetOf(403, 413);
    assertThat(Probe.ran(node.server, heavy)).isEmpty();
    Await.until(
        "every refusal is listed or counted",
        () ->
            mark.decisions().stream().mapToLong(record -> record.path("count").asLong(1)).sum()
                == connections + 1);
    assertThat(mark.decisions()).allMatch(record -> record.toString().length() < 6144);
    assertAllIsGivenBack();
    return replies.stream().map(Reply::status).toList();
  }

  /** Returns the statuses. Each caller's program runs, or else the refusal is recorded. */
  List<Integer> assertRunsOrRefusesEach(Call permitted) throws Exception {
    Journal.Mark mark = node.server.journal().mark();
    List<Reply> replies;
    try (Crowd crowd = new Crowd(node.server, connections, permitted)) {
      replies = crowd.finish();
    }

    assertThat(replies).map(Reply::status).isSubsetOf(200, 413);
    List<String> refused =
        replies.stream().filter(reply -> reply.status() == 413).map(Reply::incident).toList();
    assertThat(Probe.ran(node.server, permitted)).hasSize(connections - refused.size());
    List<JsonNode> records = mark.decisions();
    assertThat(records)
        .allMatch(record -> record.path("reason").asText().equals("too_large"))
        .map(record -> record.path("id").asText())
        .containsExactlyInAnyOrderElementsOf(refused);
    assertAllIsGivenBack();
    return replies.stream().map(Reply::status).toList();
  }

  private void assertOrdinaryRequestsAreLeftAlone() {
    Call upload =
        Call.post("/reports/secure")
            .as("ann")
            .multipart("report", "/Finance/q1", "file\"; filename=\"a.txt", "x".repeat(300_000));
    assertThat(node.server.send(upload).status()).isEqualTo(200);
    assertThat(Probe.ran(node.server, upload)).containsExactly("/Finance/q1");
    String incident = node.refuse();
    assertThat(node.incidents()).contains(incident);
  }

  private void assertAllIsGivenBack() {
    Await.until("the bodies are given up", () -> node.jmx("SpooledBytes").equals(0L));
    String names =
        IntStream.range(0, 40_000).mapToObj(i -> "<e" + i + "/>").collect(Collectors.joining());
    Call large =
        Call.post("/reports/secure")
            .as("ann")
            .body("text/xml", "<a><report>/Finance/q1</report>" + names + "</a>");
    Await.until("the memory is free again", () -> node.server.send(large).status() == 200);
  }

  @Override
  public void close() {
    node.close();
  }
}
