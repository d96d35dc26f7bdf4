package dev.sluice.it.valve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.OnceUnlessWide;
import dev.sluice.it.harness.Probe;
import dev.sluice.testing.Await;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Server;
import dev.sluice.testing.server.Tomcat;
import dev.sluice.testing.server.WebApp;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One jar and one line, in each place that takes a Valve, on each Tomcat. */
class PlacementIT {
  private static final String POLICY =
      """
      version: 1
      apps: {/reports: {parameters: [report], roots: [/Finance]}}
      default: {read: {grant: [user:ann]}}
      """;

  @ParameterizedTest
  @CsvSource({"TOMCAT_8,Engine", "TOMCAT_9,Context", "TOMCAT_10,Host", "TOMCAT_11,Context"})
  @OnceUnlessWide
  void guardsFromWhereverItStands(Flavor flavor, String place) {
    Tomcat tomcat = new Tomcat(flavor, "placement").withValveJar();
    WebApp app = Probe.app(Probe.BASIC_LOGIN + Probe.errorPage(410, "/run/error"));
    switch (place) {
      case "Engine" -> tomcat.inEngine(Tomcat.VALVE_LINE);
      case "Host" -> tomcat.inHost(Tomcat.VALVE_LINE);
      default -> app.file("META-INF/context.xml", "<Context>" + Tomcat.VALVE_LINE + "</Context>");
    }
    try (Server server = tomcat.policy(POLICY).deploy("/reports", app).start()) {
      Call permitted = Call.post("/reports/secure").as("ann").form("report=/Finance/q1");
      Call forbidden = Call.post("/reports/secure").as("ann").form("report=/Home/ann/x");
      Call toErrorPage =
          Call.post("/reports/dispatch/error")
              .header("X-To", 410)
              .as("ann")
              .form("report=/Finance/e");

      assertThat(server.send(permitted).text()).startsWith("ran /Finance/q1");
      assertThat(server.send(toErrorPage).text()).startsWith("ran /Finance/e");
      String incident = server.send(forbidden).incident();
      assertThat(Probe.ran(server, forbidden)).isEmpty();
      assertThat(server.journal().records())
          .anySatisfy(record -> assertThat(record.path("id").asText()).isEqualTo(incident));
      Await.until("Tomcat's log has the refusal", () -> server.log().contains(incident));
    }
    assertThat(tomcat.log()).doesNotContain("SEVERE", "memory leak");
    assertThat(tomcat.journal().records())
        .map(record -> record.path("event").asText())
        .endsWith("stop", "signature");
  }
}
