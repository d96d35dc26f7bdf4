package dev.sluice.it.agent;

import static dev.sluice.it.agent.Estate.TRUSTED;
import static dev.sluice.it.agent.Estate.UNTRUSTED;
import static dev.sluice.it.agent.Estate.call;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.tools.attach.VirtualMachine;
import dev.sluice.it.harness.OnceUnlessWide;
import dev.sluice.it.harness.Probe;
import dev.sluice.it.harness.Result;
import dev.sluice.it.harness.Wide;
import dev.sluice.testing.Await;
import dev.sluice.testing.server.Built;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Command;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Server;
import dev.sluice.testing.server.Tomcat;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.management.ObjectName;
import javax.management.remote.JMXConnector;
import javax.management.remote.JMXConnectorFactory;
import javax.management.remote.JMXServiceURL;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The agent beside the Valve and other agents, at start and by attaching. */
class GuestIT {
  @Test
  void besideTheValveThereIsOneJournalAndOneRecord() throws Exception {
    Estate estate = new Estate(new Tomcat(Flavor.TOMCAT_10, "beside").withValve());
    try (Server server = estate.server.withAgent().start()) {
      assertGuarded(estate);
      assertThat(server.log()).contains("this Valve has nothing to add");
      assertThat(hooksInJmx(server))
          .contains(
              "Tomcat: org.apache.catalina.core.StandardHostValve",
              "entrypoints: dev.sluice.it.probe.Runner",
              "files: java.io.FileInputStream");
    }
    assertThat(events(estate.server))
        .containsOnlyOnce("start", "stop")
        .endsWith("stop", "signature");
  }

  @ParameterizedTest
  @CsvSource({"TOMCAT_9,true", "TOMCAT_11,false"})
  @Wide
  void worksBeforeOrAfterOpenTelemetry(Flavor flavor, boolean sluiceFirst) throws Exception {
    Estate estate = new Estate(new Tomcat(flavor, "opentelemetry"));
    String[] openTelemetry = {
      "-javaagent:" + Built.other("opentelemetry"),
      "-Dotel.traces.exporter=console",
      "-Dotel.metrics.exporter=none",
      "-Dotel.logs.exporter=none",
      "-Dotel.instrumentation.common.default-enabled=false",
      "-Dotel.instrumentation.tomcat.enabled=true",
      "-Dotel.instrumentation.servlet.enabled=true",
      "-Dotel.instrumentation.jdbc.enabled=true",
      "-Dotel.instrumentation.executors.enabled=true"
    };
    Server server =
        sluiceFirst
            ? estate.server.withAgent().jvm(openTelemetry)
            : estate.server.jvm(openTelemetry).withAgent();
    try (server) {
      server.start();
      assertGuarded(estate);
      Await.until("OpenTelemetry traces", () -> server.log().matches("(?s).*'GET /app/use.*"));
      assertThat(server.log()).containsIgnoringCase("'insert");
    }
  }

  @Test
  void aBadPolicyStopsTheJvmWithAClearMessage() {
    try (Server server = new Tomcat(Flavor.TOMCAT_9, "agent-bad").policy("version: 1\naps: {}\n")) {
      Process process = server.withAgent().launch();
      Await.until("the JVM ends", () -> !process.isAlive());

      assertThat(process.exitValue()).isEqualTo(1);
      assertThat(server.log())
          .contains("sluice.yaml:2: unknown key \"aps\"")
          .doesNotContain("\tat ");
    }
  }

  @ParameterizedTest
  @CsvSource({"TOMCAT_8,false", "TOMCAT_11,true"})
  @OnceUnlessWide
  void attachGuardsARunningTomcatOnce(Flavor flavor, boolean hasValve) throws Exception {
    Tomcat tomcat = new Tomcat(flavor, "attach");
    Estate estate = new Estate(hasValve ? tomcat.withValve() : tomcat);
    try (Server server = estate.server.start()) {
      Path bad = Disk.write(server.base.resolve("bad.yaml"), "version: 1\n");
      Command refused = Command.sluice(server.base, "attach", server.pid(), "--policy", bad);
      assertThat(refused.status()).isEqualTo(2);
      assertThat(refused.err()).contains("bad.yaml:1:");
      // This also starts the pool's thread and opens its connections before the agent comes.
      estate.assertWrites(call(UNTRUSTED, "hikari", null).header("X-Via", "execute"));

      Command first = Command.sluice(server.base, "attach", server.pid());
      assertThat(first.out()).as(first.err()).contains("guarding /app", "Tomcat", "databases");
      assertGuarded(estate);
      Command second = Command.sluice(server.base, "attach", server.pid());
      assertThat(second.out()).contains("already", "To keep it");
      assertThat(List.of(first.status(), second.status())).containsOnly(0);
      assertGuarded(estate);
    }
    assertThat(events(estate.server)).containsOnlyOnce("start", "stop");
  }

  @Test
  void attachDoesNotAdviseInstallingAnAgentThatIsInstalled() {
    Tomcat tomcat = new Tomcat(Flavor.TOMCAT_9, "attach-installed");
    try (Server server = tomcat.deploy("/app", Probe.app("")).start()) {
      assertThat(Command.sluice(server.base, "install", "--agent", server.base).status()).isZero();

      Command attach = Command.sluice(server.base, "attach", server.pid());

      assertThat(attach.out())
          .as(attach.err())
          .contains("guarding /app", "next start loads it too")
          .doesNotContain("To keep it");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"another build", "a release that names no build"})
  @OnceUnlessWide
  void attachRefusesAValveOf(String kind) throws Exception {
    Tomcat tomcat = new Tomcat(Flavor.TOMCAT_9, "attach-other").withValve();
    try (FileSystem jar = FileSystems.newFileSystem(tomcat.base.resolve("lib/sluice-valve.jar"))) {
      Path release = jar.getPath("dev/sluice/host/release.properties");
      String own = Files.readString(release);
      assertThat(own).containsPattern("build=\\p{XDigit}{64}");
      Files.writeString(
          release, own.replace("build=", kind.equals("another build") ? "build=0" : "#"));
    }
    String policy = "version: 1\napps: {/app: {parameters: [report], roots: [/Finance]}}\n";
    try (Server server = tomcat.policy(policy).deploy("/app", Probe.app("")).start()) {
      Command attach = Command.sluice(server.base, "attach", server.pid());

      assertThat(attach.status()).isEqualTo(2);
      assertThat(attach.err()).contains("another release or build").hasLineCount(1);
      Result.of(server, Call.get("/app/run?report=/Home/x")).assertRefused("outside_roots");
    }
  }

  @Test
  @Wide
  void attachLeavesAJvmUntouchedIfItsJournalCannotBeOpened() throws Exception {
    Estate estate = new Estate(new Tomcat(Flavor.TOMCAT_10, "attach-again"));
    try (Server server = estate.server.start()) {
      Path obstacle = Disk.write(server.journal().directory(), "a file, not a directory");
      Command failed = Command.sluice(server.base, "attach", server.pid());
      assertThat(failed.status()).isEqualTo(2);
      assertThat(failed.err()).contains("logs/sluice");
      estate.assertWrites(call(UNTRUSTED, "early", null));

      Files.delete(obstacle);
      assertThat(Command.sluice(server.base, "attach", server.pid()).status()).isZero();
      assertGuarded(estate);
    }
  }

  @Test
  void attachDoesNotSignalAProcessThatIsNoJvm() throws IOException {
    Process other = new ProcessBuilder("sleep", "120").start();
    try {
      Command command = Command.sluice(Built.TARGET, "attach", other.pid());
      assertThat(command.status()).isEqualTo(2);
      assertThat(command.err()).contains("no JVM");
      assertThat(other.isAlive()).isTrue();
    } finally {
      other.destroy();
    }
  }

  private static void assertGuarded(Estate estate) {
    estate.send(Call.post("/app/run").form("report=/Home/x")).assertRefused("outside_roots");
    estate.send(Call.post("/app/run").form("report=/Finance/a")).assertRan("/Finance/a");
    estate.send(call(null, "run", "/Home/x")).assertRefused("outside_roots");
    for (String way : List.of("prepared-early", "hikari")) {
      estate.assertRefusedByDatabase(call(UNTRUSTED, way, null).header("X-Via", "execute"));
      estate.assertWrites(call(TRUSTED, way, null).header("X-Via", "execute"));
    }
  }

  private static List<String> events(Server server) {
    return server.journal().records().stream()
        .map(record -> record.path("event").asText())
        .toList();
  }

  private static List<String> hooksInJmx(Server server) throws Exception {
    VirtualMachine jvm = VirtualMachine.attach(String.valueOf(server.pid()));
    try (JMXConnector jmx =
        JMXConnectorFactory.connect(new JMXServiceURL(jvm.startLocalManagementAgent()))) {
      ObjectName agent =
          new ObjectName(
              "dev.sluice:type=Agent,policy=" + ObjectName.quote("" + server.policyFile()));
      return List.of((String[]) jmx.getMBeanServerConnection().getAttribute(agent, "Hooks"));
    } finally {
      jvm.detach();
    }
  }
}
