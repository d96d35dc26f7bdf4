package dev.sluice.it.operate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Jetty;
import dev.sluice.it.harness.OnceUnlessWide;
import dev.sluice.it.harness.Probe;
import dev.sluice.it.harness.Result;
import dev.sluice.it.harness.Servers;
import dev.sluice.it.harness.Tools;
import dev.sluice.it.harness.Wide;
import dev.sluice.testing.Await;
import dev.sluice.testing.server.Built;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Command;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Server;
import dev.sluice.testing.server.Tomcat;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** {@code status} and {@code doctor} never say "fine" of a real server that is not. */
class StatusIT {
  private static final String POLICY =
      """
      version: 1
      apps: {/app: {parameters: [report], roots: [/Finance]}}
      default: {read: {grant: [user:ann]}}
      audit: {allowed: true}
      """;

  @Test
  @Wide
  void aFullDiskAFreezeAndAKillAreEachSeen() {
    Path prlimit = Tools.find("prlimit", "prlimit");
    Tomcat tomcat = new Tomcat(Flavor.TOMCAT_9, "status").withValve();
    try (Server server =
        tomcat.policy(POLICY).deploy("/app", Probe.app(Probe.BASIC_LOGIN)).start()) {
      assertSays(doctor(server), 0, "/app is enforced on Catalina/localhost by the Valve");

      // As on a full disk, no record fits. With this limit even the status does not.
      Command.run(server.base, prlimit, "--pid", server.pid(), "--fsize=200:");
      Call permitted = Call.get("/app/secure?report=/Finance/a").as("ann");
      assertThat(server.send(permitted).status()).isEqualTo(503);
      assertSays(doctor(server), 1, "could not write beside its journal");
      Command.run(server.base, prlimit, "--pid", server.pid(), "--fsize=unlimited:");
      assertSays(status(server), 0, "the journal is being written", "Healthy.");

      Command.run(server.base, "sh", "-c", "kill -STOP " + server.pid());
      Command frozen = status(server);
      server.kill();
      assertSays(frozen, 1, "silent since");
      assertThat(assertSays(doctor(server), 1, "without a clean shutdown"))
          .doesNotContain("is enforced");
    }
  }

  @Test
  @Wide
  void aSecondHostIsUnguardedUntilTheAgentIsAttached() {
    Tomcat tomcat = new Tomcat(Flavor.TOMCAT_8, "status-hosts").withValve();
    tomcat.inEngine(
        "<Host name='second' appBase='webapps'><Context path='/copy' docBase='app'/></Host>");
    try (Server server = tomcat.policy(POLICY).deploy("/app", Probe.app("")).start()) {
      assertSays(
          doctor(server),
          1,
          "no Valve guards /app on the Host second",
          "/app is served unguarded on Catalina/second",
          "/copy is served unguarded on Catalina/second, and is the same application as /app");

      assertThat(Command.sluice(server.base, "attach", server.pid()).status()).isZero();
      assertSays(
          status(server),
          1,
          "/app is enforced on Catalina/second by the agent",
          "/copy is served unguarded");
    }
  }

  @Test
  @Wide
  void afterAttachTheAppIsEnforcedUntilTheServerStops() {
    Tomcat tomcat = new Tomcat(Flavor.TOMCAT_11, "status-attach");
    String agent = "agent: {entrypoints: [{app: /app, class: %s, method: run}]}\n";
    tomcat.policy(POLICY + agent.formatted("com.example.Misspelt"));
    try (Server server = tomcat.deploy("/app", Probe.app(Probe.BASIC_LOGIN)).start()) {
      assertSays(doctor(server), 1, "Tomcat is running as process " + server.pid());
      assertThat(Command.sluice(server.base, "attach", server.pid()).status()).isZero();
      assertThat(
              assertSays(
                  doctor(server),
                  0,
                  "/app is enforced",
                  "gone when the server stops",
                  "Misspelt.run(argument 0) of /app has never matched"))
          .doesNotContain("nothing is guarded");

      server.send(Call.get("/app/run"));
      assertSays(status(server), 1, "has no such class");
      server.changePolicy(POLICY + agent.formatted("dev.sluice.it.probe.Runner"));
      server.send(Call.get("/app/secure?report=/Finance/a").as("ann"));
      assertThat(assertSays(status(server), 0, "hooks are live")).doesNotContain("never matched");
    }
    assertThat(assertSays(doctor(tomcat), 1, "nothing is guarded", "Sluice stopped"))
        .doesNotContain("is enforced", "is running as process");
  }

  @ParameterizedTest
  @EnumSource(names = {"JETTY_9", "JETTY_12", "SPRING_BOOT", "UNDERTOW"})
  @OnceUnlessWide
  void aMisspeltContextPathIsFoundBeforeAnyRequest(Flavor flavor) {
    Server server = Servers.of(flavor, "status");
    try (server) {
      server.deploy("/app", Probe.app(""));
      server.policy(POLICY.replace("/app", "/apq")).withAgent().start();
      assertSays(
          Command.sluice(server.base, "doctor", "--policy", server.policyFile()),
          1,
          "/apq is in the policy, but is not deployed",
          "did you mean /app?");
      // Embedded Undertow never tells that all is deployed.
      if (flavor != Flavor.UNDERTOW) {
        Await.until("the log says so", () -> server.log().contains("the policy lists /apq"));
      }

      server.changePolicy(POLICY);
      assertSays(status(server), 0, "/app is enforced");
    }
    assertSays(status(server), 1, "Stopped.");
  }

  @ParameterizedTest
  @EnumSource(names = {"JETTY_9", "JETTY_12"})
  @Wide
  void onJettyAMissingProfileAndAFailedStartAreProblems(Flavor flavor) {
    try (Server server =
        new Jetty(flavor, "status-apps")
            .policy(POLICY.replace("apps: {", "apps: {/broken: {path: /, roots: [/a]}, "))
            .deploy(
                "/app", Probe.app("<display-name>org.apache.struts2.dispatcher.x</display-name>"))
            .deploy(
                Jetty.BROKEN,
                Probe.app(
                    "<filter><filter-name>f</filter-name><filter-class>com.example.Missing</filter-class></filter>"))
            .withAgent()
            .start()) {
      assertSays(status(server), 1, "/broken is deployed, but is not running", "/app is enforced");
      assertSays(
          Command.sluice(server.base, "doctor", "--policy", server.policyFile()),
          1,
          "/app has Struts 2 in it");
    }
  }

  @Test
  @Wide
  void afterAttachToJettyOnlyARequestShowsThatAnAppIsThere() {
    try (Server server =
        new Jetty(Flavor.JETTY_9, "status-attach")
            .policy(POLICY)
            .deploy("/app", Probe.app(""))
            .start()) {
      Command attach =
          Command.sluice(server.base, "attach", server.pid(), "--policy", server.policyFile());
      assertSays(attach, 0, "guarding /app");
      assertSays(status(server), 1, "/app is in the policy, but has not been seen");

      Result.of(server, Call.get("/app/run?report=/Home/x")).assertRefused("outside_roots");
      assertSays(status(server), 0, "/app is enforced by the agent");
    }
  }

  @Test
  void installLeavesTomcat7AsItWas() {
    Path home =
        Built.TARGET.resolve("containers/apache-tomcat-" + System.getProperty("tomcat7.version"));
    Path copy = Built.scratch("tomcat-7");
    Disk.copy(home.resolve("conf"), copy.resolve("conf"));
    Command baseAlone = Command.sluice(copy, "install", copy);
    Disk.copy(home.resolve("lib"), copy.resolve("lib"));
    Command whole = Command.sluice(copy, "install", copy);

    assertThat(List.of(baseAlone.status(), whole.status())).containsOnly(2);
    assertThat(baseAlone.err()).contains("Tomcat 7");
    assertThat(whole.err()).contains("holds Tomcat 7.0.", "nothing was changed");
    assertThat(Disk.list(copy)).hasSize(2);
    for (String folder : List.of("conf", "lib")) {
      assertThat(Command.run(copy, "diff", "-r", home.resolve(folder), folder).status()).isZero();
    }
  }

  private static Command doctor(Server server) {
    return Command.sluice(server.base, "doctor", server.base);
  }

  private static Command status(Server server) {
    return Command.sluice(server.base, "status", "--policy", server.policyFile());
  }

  private static String assertSays(Command command, int status, String... texts) {
    assertThat(command.out()).as(command.err()).contains(texts);
    assertThat(command.status()).as("%s", command).isEqualTo(status);
    return command.out();
  }
}
