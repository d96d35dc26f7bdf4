package dev.sluice.it.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Probe;
import dev.sluice.it.harness.Wide;
import dev.sluice.testing.Await;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Crowd;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.HeavyBody;
import dev.sluice.testing.server.Journal;
import dev.sluice.testing.server.Reply;
import dev.sluice.testing.server.Tomcat;
import dev.sluice.testing.server.Wire;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each limit, from nearly as many connections as Tomcat serves at once, in a small heap. */
@Isolated("its connections leave another test no processor")
class PressureIT {
  private static final int CONNECTIONS = 195;
  private static Node node;

  @BeforeAll
  static void start() {
    node =
        new Node(
            Flavor.TOMCAT_9,
            "pressure",
            Node.RULES.replace("[report],", "[report], names: [{json: /report}, {xml: report}],"));
    ((Tomcat) node.server).withPatience().jvm("-Xmx256m", "-XX:+ExitOnOutOfMemoryError").start();
  }

  @AfterAll
  static void stop() {
    node.close();
  }

  @ParameterizedTest
  @EnumSource(names = {"NAMES_OUTSIDE_ASCII", "XML_NAMES"})
  void heavyRequestsAreRefusedAndOrdinaryOnesAreLeftAlone(HeavyBody body) throws Exception {
    Call heavy = body.call("/reports/run", "report");
    Journal.Mark mark = node.server.journal().mark();
    List<Reply> replies;
    try (Crowd crowd = new Crowd(node.server, CONNECTIONS, heavy)) {
      Call upload =
          Call.post("/reports/secure")
              .as("ann")
              .multipart("report", "/Finance/q1", "file", "x".repeat(300_000));
      assertThat(node.server.send(upload).status()).isEqualTo(200);
      assertThat(Probe.ran(node.server, upload)).containsExactly("/Finance/q1");
      String incident = node.refuse();
      assertThat(node.incidents()).contains(incident);
      replies = crowd.finish();
    }

    assertThat(replies).map(Reply::status).isSubsetOf(403, 413);
    assertThat(Probe.ran(node.server, heavy)).isEmpty();
    Await.until(
        "every refusal is listed or counted",
        () ->
            mark.decisions().stream().mapToLong(record -> record.path("count").asLong(1)).sum()
                == CONNECTIONS + 1);
    assertThat(mark.decisions()).allMatch(record -> record.toString().length() < 6144);
    Await.until("the bodies are given up", () -> node.jmx("SpooledBytes").equals(0L));
    String names =
        IntStream.range(0, 40_000).mapToObj(i -> "<e" + i + "/>").collect(Collectors.joining());
    Call large =
        Call.post("/reports/secure")
            .as("ann")
            .body("text/xml", "<a><report>/Finance/q1</report>" + names + "</a>");
    Await.until("the memory is free again", () -> node.server.send(large).status() == 200);
  }

  @Wide
  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"NAMES_OUTSIDE_ASCII", "XML_NAMES"})
  void theSameAtEachOtherLimit(HeavyBody body) throws Exception {
    heavyRequestsAreRefusedAndOrdinaryOnesAreLeftAlone(body);
  }

  @Test
  void aCancelledUploadIsRecordedWithItsName() {
    Journal.Mark mark = node.server.journal().mark();
    byte[] upload =
        Call.post("/reports/run")
            .multipart("report", "/Home/café", "file", "x".repeat(100_000))
            .bytes();
    try (Wire wire = new Wire(node.server.port)) {
      wire.write(Arrays.copyOf(upload, upload.length / 2)).endOutputAndAwaitClose();
    }

    assertThat(mark.await("decision").path("program").asText()).isEqualTo("/Home/café");
  }
}
