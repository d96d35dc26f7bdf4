package dev.sluice.it.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Probe;
import dev.sluice.it.harness.Result;
import dev.sluice.it.harness.Servers;
import dev.sluice.it.harness.Wide;
import dev.sluice.it.probe.grizzly.GrizzlyMain;
import dev.sluice.it.probe.grizzly.LateChoices;
import dev.sluice.testing.Await;
import dev.sluice.testing.TestPostgres;
import dev.sluice.testing.server.Built;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Command;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Server;
import dev.sluice.testing.server.WebApp;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.fileupload.FileUpload;
import org.apache.commons.io.IOUtils;
import org.junit.jupiter.api.Test;

/** A container that the agent has no adapter for is guarded, or else does not start. */
@Wide
class UnknownContainerIT {
  private static final String POLICY =
      """
      version: 1
      apps: {/app: {parameters: [report], roots: [/Finance], guest: visitor}}
      default: {read: {grant: [PUBLIC]}}
      """;

  private static final String FORM = "report=/Finance/a&text=%C3%A9+x&text=";

  @Test
  void grizzlyIsGuardedThroughTheServletApi() {
    try (Server bare = grizzly("unknown-bare").start();
        Server guarded = grizzly("unknown").policy(POLICY).withAgent().start()) {
      assertThat(status(guarded).out()).contains("/app is in the policy, but has not been seen");

      for (Call call :
          List.of(
              Call.get("/app/run?report=/Home/x"),
              Call.post("/app/run?report=/Finance/a").form("report=/Home/x"),
              Call.post("/app/echo/own-parser").multipart("report", "/Home/x"),
              Call.get("/app/dispatch/forward").header("X-To", "/run?report=/Home/x"),
              Call.get("/app/dispatch/include").header("X-To", "/run?report=/Home/x"))) {
        assertThat(Result.of(bare, call).ran()).as("%s", call).contains("/Home/x");
        Result.of(guarded, call).assertRefused("outside_roots");
      }

      List<Call> permitted = new ArrayList<>();
      for (String way : List.of("raw", "reader", "parameters", "unread")) {
        permitted.add(Call.post("/app/echo/" + way + "?q=%C3%A9").form(FORM));
      }
      // The query is decoded before the first filter, so a late encoding reaches only the body.
      permitted.add(Call.post("/app/echo/late-encoding").form(FORM));
      permitted.add(Call.post("/app/echo/own-parser").multipart("report", "/Finance/a", "b", "c"));
      permitted.add(Call.post("/app/dispatch/forward").header("X-To", "/run").form(FORM));
      for (Call call : permitted) {
        Result without = Result.of(bare, call).assertStatus(200);
        Result with = Result.of(guarded, call).assertRan(without.ran().toArray(String[]::new));
        assertThat(with.reply().text()).as("%s", call).isEqualTo(without.reply().text());
      }

      assertThat(guarded.log())
          .contains("logs by OwnLogs", "beans in OwnBeans", "Sluice: policy in force")
          .containsOnlyOnce("does not know the container of org.glassfish.grizzly");
      assertThat(status(guarded).out())
          .contains("/app is enforced", "through the Servlet API alone");
    }
  }

  @Test
  void aPolicyThatUsesPostgresLeavesTheLogManagerToTheServerToo() throws Exception {
    String url = TestPostgres.shared().newDatabase();
    // The driver warns of this setting, and goes on.
    String node =
        """
        version: 1
        rules: postgres
        audit: {sinks: [postgres]}
        postgres: {url: '%s%sreceiveBufferSize=0', user: postgres}
        """
            .formatted(url, url.contains("?") ? "&" : "?");
    try (Server server = grizzly("unknown-postgres").policy(node).withAgent()) {
      Path conf = server.policyFile().getParent();
      Path rules = Disk.write(conf.resolve("rules.yaml"), POLICY);
      assertThat(Command.sluice(conf, "audit", "setup").status()).isZero();
      assertThat(Command.sluice(conf, "policy", "push", rules).status()).isZero();
      server.start();

      Result.of(server, Call.get("/app/run?report=/Home/x")).assertRefused("outside_roots");
      Await.until(
          "the refusal is in the database",
          () -> TestPostgres.sql(url, "select program from sluice.records").contains("/Home/x"));
      assertThat(server.log())
          .contains(
              "logs by OwnLogs", "beans in OwnBeans", "invalid value for receiveBufferSize: 0");
    }
  }

  @Test
  void jetty6DoesNotStartAndIsToldWhy() {
    Server old =
        new Plain(
            "unknown-old",
            Servers.classPath("jetty-6"),
            "org.mortbay.xml.XmlConfiguration",
            "jetty.xml");
    Disk.write(
        old.base.resolve("jetty.xml"),
        """
        <Configure class="org.mortbay.jetty.Server">
          <Call name="addConnector"><Arg><New class="org.mortbay.jetty.bio.SocketConnector">
            <Set name="host">127.0.0.1</Set><Set name="port">%d</Set></New></Arg></Call>
          <Set name="handler"><New class="org.mortbay.jetty.webapp.WebAppContext">
            <Set name="contextPath">/app</Set><Set name="war">webapps/app</Set></New></Set>
        </Configure>
        """
            .formatted(old.port));
    try (old) {
      Process process =
          old.deploy("/app", new WebApp().file("index.html", ""))
              .policy(POLICY)
              .withAgent()
              .launch();
      Await.until("it ends", () -> !process.isAlive());
      assertThat(process.exitValue()).isEqualTo(1);
    }
    assertThat(old.log()).contains("Servlet API is older than 3.1");
    assertThat(old.journal().records().toString()).contains("hook_error");
  }

  private static Server grizzly(String name) {
    String classPath =
        "webapps/app/WEB-INF/classes"
            + File.pathSeparator
            + "webapps/app/WEB-INF/lib/*"
            + File.pathSeparator
            + Servers.classPath("grizzly");
    return new Plain(name, classPath, LateChoices.class.getName(), null)
        .deploy(
            "/app",
            Probe.app("")
                .packageOf(GrizzlyMain.class)
                .libraries(List.of(Built.jarOf(FileUpload.class), Built.jarOf(IOUtils.class))));
  }

  private static Command status(Server server) {
    return Command.sluice(server.base, "status", "--policy", server.policyFile());
  }

  /** A main class with one argument, which by default is the port. */
  private static final class Plain extends Server {
    private final List<String> arguments;

    Plain(String name, String classPath, String main, String argument) {
      super(Flavor.OTHER, name);
      arguments =
          List.of("-cp", classPath, main, argument == null ? String.valueOf(port) : argument);
    }

    @Override
    protected List<String> launchArguments() {
      return arguments;
    }

    @Override
    protected String readyLine() {
      return GrizzlyMain.READY;
    }
  }
}
