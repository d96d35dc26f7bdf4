package dev.sluice.it.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Probe;
import dev.sluice.it.harness.Result;
import dev.sluice.it.harness.Wide;
import dev.sluice.testing.Await;
import dev.sluice.testing.Ports;
import dev.sluice.testing.server.Built;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Command;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Jdk;
import dev.sluice.testing.server.Server;
import dev.sluice.testing.server.Tomcat;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The agent's option reaches every JVM of the server's account. */
@Wide
class BystanderIT {
  private final Tomcat tomcat = new Tomcat(Flavor.TOMCAT_9, "bystander");
  private final String agent = "-javaagent:" + Built.AGENT + "=" + tomcat.policyFile();

  @Test
  void toolsRunAndShutdownStopsTheServerButASecondServerNeverServes() {
    String stopPort = "port=\"%d\" address=\"127.0.0.1\"".formatted(Ports.free());
    tomcat.edit("conf/server.xml", xml -> xml.replace("port=\"-1\"", stopPort));
    tomcat.policy("version: 1\napps: {/app: {parameters: [report], roots: [/Finance]}}\n");
    Path source =
        Disk.write(
            tomcat.base.resolve("Job.java"),
            "class Job { public static void main(String[] a) { System.out.print(\"ran\"); } }");

    assertThat(withAgent(Jdk.tool(Jdk.CURRENT, "javac"), source).status()).isZero();
    assertThat(tomcat.base.resolve("logs/sluice")).doesNotExist();

    try (Server server = tomcat.withAgent().deploy("/app", Probe.app("")).start();
        Server second =
            new Tomcat(Flavor.TOMCAT_9, "bystander-second")
                .jvm(agent)
                .deploy("/app", Probe.app(""))) {
      Result.of(server, Call.get("/app/run?report=/Home/x")).assertRefused("outside_roots");
      assertThat(withAgent(Jdk.tool(Jdk.CURRENT, "java"), "-cp", tomcat.base, "Job").out())
          .isEqualTo("ran");
      Process refused = second.launch();
      Await.until("the second server ends", () -> !refused.isAlive());
      assertThat(refused.exitValue()).isEqualTo(1);
      assertThat(second.log())
          .contains("already writing the journal")
          .doesNotContain("Starting ProtocolHandler");

      Command stop = withAgent("sh", tomcat.flavor.home().resolve("bin/catalina.sh"), "stop");

      assertThat(stop.status()).as("%s", stop).isZero();
      Await.until("the server has stopped", () -> ProcessHandle.of(server.pid()).isEmpty());
    }
    assertThat(tomcat.journal().records().stream().map(record -> record.path("event").asText()))
        .containsOnlyOnce("start", "stop");
  }

  private Command withAgent(Object... words) {
    Stream<Object> environment =
        Stream.of(
            "env",
            "JAVA_HOME=" + Jdk.CURRENT,
            "CATALINA_BASE=" + tomcat.base,
            "JAVA_TOOL_OPTIONS=" + String.join(" ", Jdk.QUICK_START) + " " + agent);
    return Command.run(tomcat.base, Stream.concat(environment, Stream.of(words)).toArray());
  }
}
