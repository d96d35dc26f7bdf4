package dev.sluice.it.valve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.OnceUnlessWide;
import dev.sluice.it.harness.Probe;
import dev.sluice.it.harness.Result;
import dev.sluice.it.probe.LoginFilter;
import dev.sluice.testing.Await;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Server;
import dev.sluice.testing.server.Tomcat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What cannot be guarded is not served. */
class FailClosedIT {
  private static final String BAD =
      "version: 1\napps: {/reports: {parameters: [report], root: [/a]}}\n";

  @ParameterizedTest
  @EnumSource(names = {"TOMCAT_8", "TOMCAT_11"})
  @OnceUnlessWide
  void aBadPolicyAtStartMeansThatNothingIsServed(Flavor flavor) {
    Tomcat tomcat = new Tomcat(flavor, "bad-policy").withValve();
    assertDoesNotServe(tomcat.policy(BAD), "sluice.yaml:2: unknown key \"root\"");
  }

  @Test
  void aMisspeltAttributeMeansThatNothingIsServed() {
    Tomcat tomcat = new Tomcat(Flavor.TOMCAT_9, "bad-attribute").withValveJar();
    tomcat.inEngine(Tomcat.VALVE_LINE.replace("policy=", "polcy="));
    assertDoesNotServe(tomcat, "the Valve names no policy");
  }

  @Test
  void aBadPolicyInOneContextStopsOnlyThatApplication() {
    String context = "<Context>" + Tomcat.VALVE_LINE + "</Context>";
    try (Server server =
        new Tomcat(Flavor.TOMCAT_10, "bad-context")
            .withValveJar()
            .policy(BAD)
            .deploy("/reports", Probe.app("").file("META-INF/context.xml", context))
            .deploy("/free", Probe.app(""))
            .start()) {
      Result.of(server, Call.get("/reports/run?report=/a/b")).assertRan().assertStatus(404);
      Result.of(server, Call.get("/free/run?report=/a/b")).assertRan("/a/b");
      assertThat(server.log()).contains("did you mean \"roots\"?");
    }
  }

  @Test
  void anErrorWhileJudgingIsARefusal() {
    String policy =
        """
        version: 1
        apps: {/app: {parameters: [report], roots: [/a], identity: {session: com.example.account.no}}}
        default: {read: {grant: [PUBLIC]}}
        """;
    try (Server server =
        new Tomcat(Flavor.TOMCAT_9, "bad-identity")
            .withValve()
            .policy(policy)
            .deploy("/app", Probe.app(Probe.filter(LoginFilter.class, "/*")))
            .start()) {
      Result result = Result.of(server, Call.get("/app/run?report=/a/b&_username=ann"));

      assertThat(result.ran()).isEmpty();
      result.assertStatus(503).assertRecord("outcome", "refused", "reason", "internal_error");
      Await.until("the log says why", () -> server.log().contains("gives no \"no\""));
    }
  }

  private static void assertDoesNotServe(Server server, String reason) {
    try (server) {
      Process process = server.deploy("/reports", Probe.app("")).launch();
      Await.until("Tomcat gives up", () -> !process.isAlive());
      assertThat(server.log()).contains("Sluice cannot start", reason);
      assertThat(server.log()).doesNotContain("Starting ProtocolHandler");
    }
  }
}
