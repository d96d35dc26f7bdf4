package dev.sluice.it.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Probe;
import dev.sluice.it.harness.Result;
import dev.sluice.it.harness.Undertow;
import dev.sluice.it.harness.Wide;
import dev.sluice.it.probe.EchoServlet;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Server;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Undertow's limit on uploads holds for a body that Sluice has read first. */
@Wide
class UndertowLimitIT {
  @ParameterizedTest(name = "agent: {0}")
  @ValueSource(booleans = {false, true})
  void anUploadPastTheLimitNeverReachesTheServlet(boolean agent) {
    Server undertow =
        new Undertow("upload-limit-" + agent)
            .jvm("-Dprobe.upload=2000")
            .deploy("/app", Probe.app(Probe.servlet(EchoServlet.class, "/echo/*")))
            .policy(
                """
                version: 1
                apps: {/app: {parameters: [report], roots: [/Finance], guest: visitor}}
                default: {read: {grant: [PUBLIC]}}
                """);
    try (Server server = (agent ? undertow.withAgent() : undertow).start()) {
      assertThat(server.send(upload(3000)).text()).doesNotContain("3000 bytes");
      assertThat(Result.of(server, upload(1000)).assertStatus(200).reply().text())
          .contains("1000 bytes");
    }
  }

  private static Call upload(int size) {
    return Call.post("/app/echo/parts").multipart("report", "/Finance/a", "pad", "x".repeat(size));
  }
}
