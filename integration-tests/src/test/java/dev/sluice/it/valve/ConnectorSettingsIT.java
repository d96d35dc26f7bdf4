package dev.sluice.it.valve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.it.harness.OnceUnlessWide;
import dev.sluice.it.harness.Probe;
import dev.sluice.it.harness.Result;
import dev.sluice.testing.Await;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Server;
import dev.sluice.testing.server.Tomcat;
import dev.sluice.testing.server.Wire;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Connector settings that change when and how a request is read. */
class ConnectorSettingsIT {
  private static final String POLICY =
      """
      version: 1
      apps: {/app: {parameters: [report], roots: [/Finance], guest: ann, charset: ISO-8859-1}}
      default: {read: {grant: [PUBLIC]}}
      folders: {/Finance/café: {read: {deny: [PUBLIC]}}}
      """;

  @ParameterizedTest
  @ValueSource(strings = {"TOMCAT_11", "TOMCAT_8"})
  @OnceUnlessWide
  void theyOpenNoWayRoundAndLeaveNothingBehind(Flavor flavor) {
    String settings =
        "connectionTimeout='3000' continueResponseTiming='onRead' useBodyEncodingForURI='true'";
    try (Server server =
        new Tomcat(flavor, "connector")
            .withValve()
            .edit("conf/server.xml", xml -> xml.replace("connectionTimeout=\"20000\"", settings))
            .policy(POLICY)
            .deploy("/app", Probe.app(""))
            .start()) {
      Result.of(server, Call.get("/app/run?report=/Finance/caf%E9/x"))
          .assertRefused("folder_denied");
      continuesWhenTheBodyIsWanted(server);
      dropsAClientThatStalls(server);
    }
  }

  private static void continuesWhenTheBodyIsWanted(Server server) {
    Call call = Call.post("/app/run").header("Expect", "100-continue").form("report=/Finance/a");
    try (Wire wire = new Wire(server.port)) {
      assertThat(wire.write(call.head()).read().status()).isEqualTo(100);
      assertThat(wire.write(call.payload()).read().text()).startsWith("ran /Finance/a");
    }
  }

  private static void dropsAClientThatStalls(Server server) {
    Call call = Call.post("/app/run").form("report=/Finance/a&pad=" + "x".repeat(1_000_000));
    try (Wire wire = new Wire(server.port)) {
      wire.write(call.head()).write(Arrays.copyOf(call.payload(), 500_000));
      // Like a cancelled upload, it is no attempt: nothing runs, and nothing is recorded.
      Result.of(server, call, wire::read).assertRan().assertStatus(400);

      assertThatThrownBy(wire::read).hasMessageContaining("closed the connection");
      String spool = server.base.resolve("temp/sluice").toString();
      Await.until(
          "the spool is closed",
          () -> server.openFiles().stream().noneMatch(f -> f.startsWith(spool)));
    }
  }
}
