package dev.sluice.it.agent;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Probe;
import dev.sluice.it.harness.Result;
import dev.sluice.it.harness.Wide;
import dev.sluice.testing.Ports;
import dev.sluice.testing.server.Built;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Command;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Server;
import java.io.IOException;
import java.util.List;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

/** Payara has classes with Tomcat's names, and is not Tomcat. */
@Wide
class PayaraIT {
  @Test
  void itStartsAndIsGuardedThroughTheServletApi() throws IOException {
    try (Server server = new PayaraMicro()) {
      Probe.app("").writeTo(server.appFolder("/app"), true);
      server
          .policy(
              """
              version: 1
              apps: {/app: {parameters: [report], roots: [/Finance], guest: visitor}}
              default: {read: {grant: [PUBLIC]}}
              """)
          .withAgent()
          .start();

      for (Call call :
          List.of(
              Call.get("/app/run?report=/Home/x"),
              Call.post("/app/run?report=/Finance/a").form("report=/Home/x"),
              Call.get("/app/dispatch/forward").header("X-To", "/run?report=/Home/x"),
              Call.get("/app/dispatch/include").header("X-To", "/run?report=/Home/x"))) {
        Result.of(server, call).assertRefused("outside_roots");
      }
      for (Call call :
          List.of(
              Call.get("/app/run?report=/Finance/a"),
              Call.post("/app/run").form("report=/Finance/a"),
              Call.post("/app/dispatch/forward").header("X-To", "/run").form("report=/Finance/a"),
              Call.post("/app/dispatch/include")
                  .header("X-To", "/run")
                  .form("report=/Finance/a"))) {
        Result.of(server, call).assertRan("/Finance/a").assertStatus(200);
      }
      assertThat(Command.sluice(server.base, "status", "--policy", server.policyFile()).out())
          .contains("/app is enforced", "through the Servlet API alone");
    }
  }

  /** On loopback alone, with no cluster and no call home. */
  private static final class PayaraMicro extends Server {
    private final String jar = Built.other("payara-micro").toString();

    PayaraMicro() throws IOException {
      super(Flavor.OTHER, "payara");
      try (ZipFile zip = new ZipFile(jar)) {
        byte[] usual =
            zip.getInputStream(zip.getEntry("MICRO-INF/domain/domain.xml")).readAllBytes();
        Disk.write(
            base.resolve("domain.xml"),
            new String(usual, UTF_8)
                .replace(";AUTO_SERVER=TRUE", "")
                .replace("0.0.0.0", "127.0.0.1")
                .replace("<network-listener ", "<network-listener address=\"127.0.0.1\" ")
                .replace("port=\"8080\"", "port=\"" + port + "\"")
                .replace("port=\"8443\"", "port=\"" + Ports.free() + "\""));
      }
    }

    @Override
    protected List<String> launchArguments() {
      return List.of(
          "-jar",
          jar,
          "--nohazelcast",
          "--disablephonehome",
          "--domainconfig",
          "domain.xml",
          "--deploy",
          "webapps/app");
    }

    @Override
    protected String readyLine() {
      return "ready in";
    }
  }
}
