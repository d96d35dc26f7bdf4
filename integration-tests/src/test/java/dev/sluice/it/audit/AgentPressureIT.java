package dev.sluice.it.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Probe;
import dev.sluice.it.harness.Servers;
import dev.sluice.it.harness.Wide;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.HeavyBody;
import dev.sluice.testing.server.Journal;
import dev.sluice.testing.server.Reply;
import dev.sluice.testing.server.Server;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** {@link PressureIT} on the containers that hand a body over in other ways than Tomcat. */
@Wide
@Isolated("its connections leave another test no processor")
class AgentPressureIT {
  /** Jetty keeps some of its 200 threads for itself. */
  private static final int CONNECTIONS = 180;

  @ParameterizedTest
  @EnumSource(names = {"JETTY_9", "JETTY_12", "UNDERTOW"})
  void theLimitsHold(Flavor flavor) throws Exception {
    Server server = Servers.of(flavor, "pressure").withAgent().jvm("-Dprobe.threads=200");
    try (Pressure pressure = new Pressure(server, CONNECTIONS)) {
      for (HeavyBody body :
          List.of(HeavyBody.NAMES_OUTSIDE_ASCII, HeavyBody.XML_NAMES, HeavyBody.INFLATED_NAMES)) {
        pressure.assertRefusesAll(body.call("/reports/run", "report"));
      }
      for (Call call : Pressure.pastMaxBody()) {
        assertThat(pressure.assertRefusesAll(call)).containsOnly(413);
      }
      if (flavor.isJetty()) {
        fieldsThatTheAgentParsesAreWithinTheBudget(pressure);
      }
    }
  }

  private static void fieldsThatTheAgentParsesAreWithinTheBudget(Pressure pressure)
      throws Exception {
    Server server = pressure.node.server;
    String text = "x".repeat(1_900_000);
    // Jetty 12 still applies its own limit to a form's declared length.
    String value = server.flavor == Flavor.JETTY_9 ? text : "x".repeat(190_000);
    for (Call call :
        List.of(
            Call.post("/reports/secure").as("ann").form("report=/Finance/q1&x=" + value),
            Call.post("/reports/secure").as("ann").multipart("report", "/Finance/q1", "x", text))) {
      assertThat(pressure.assertRunsOrRefusesEach(call)).contains(200);
      assertThat(server.send(call).status()).isEqualTo(200);
    }

    // Each part is within its limit, so only their sum can refuse this.
    String[] fields =
        IntStream.range(0, 20)
            .boxed()
            .flatMap(i -> Stream.of("x" + i, text))
            .toArray(String[]::new);
    Call many = Call.post("/reports/secure?report=/Finance/q1").as("ann").multipart(fields);
    Journal.Mark mark = server.journal().mark();
    Reply reply = server.send(many);
    assertThat(reply.status()).isEqualTo(413);
    assertThat(Probe.ran(server, many)).isEmpty();
    assertThat(mark.decisions())
        .singleElement()
        .asString()
        .contains(reply.incident(), "too_large", "the memory for all requests", "\"ann\"");

    server.changePolicy(Disk.read(server.policyFile()) + "mode: observe\n");
    mark = server.journal().mark();
    assertThat(server.send(many).status()).isEqualTo(500);
    assertThat(Probe.ran(server, many)).isEmpty();
    assertThat(mark.decisions()).singleElement().asString().contains("would_refuse", "too_large");
  }
}
