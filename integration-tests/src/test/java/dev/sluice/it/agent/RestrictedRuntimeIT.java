package dev.sluice.it.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Probe;
import dev.sluice.it.harness.Result;
import dev.sluice.it.harness.Wide;
import dev.sluice.it.probe.files.ReadServlet;
import dev.sluice.testing.Await;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Command;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Server;
import dev.sluice.testing.server.Tomcat;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The agent runs wherever the Valve does. */
@Wide
class RestrictedRuntimeIT {
  private static final String POLICY =
      """
      version: 1
      apps: {/app: {parameters: [report], roots: [/Finance], guest: visitor}}
      default: {read: {grant: [PUBLIC]}}
      audit: {rotate-size: 2KB}
      agent:
        entrypoints: [{app: /app, class: dev.sluice.it.probe.Runner, method: run, argument: 1}]
        databases: [{url: 'jdbc:h2:mem:guarded', roots: [/Finance/trusted]}]
        files: [{path: ../vault, roots: [/Finance/trusted]}]
      """;

  /** What the application needs, and nothing for the agent. */
  private static final String GRANT =
      """
      grant codeBase "file:${catalina.base}/webapps/app/-" {
        permission java.util.PropertyPermission "probe.base", "read";
        permission java.io.FilePermission "${catalina.base}/probe.log", "write";
        permission java.io.FilePermission "${catalina.base}/vault/-", "read";
      };
      """;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void underASecurityManager(boolean attached) throws IOException {
    try (Tomcat tomcat = tomcat("security-manager")) {
      tomcat
          .edit("conf/catalina.policy", stock -> stock + "\n" + GRANT)
          .jvm(
              "-Djava.security.manager",
              "-Djava.security.policy==" + tomcat.base.resolve("conf/catalina.policy"));
      if (attached) {
        Command attach = Command.sluice(tomcat.base, "attach", tomcat.start().pid());
        assertThat(attach.status()).as("%s", attach).isZero();
      } else {
        tomcat.withAgent().start();
      }

      assertGuarded(tomcat);
      assertThat(read(tomcat, Estate.TRUSTED, "conf/server.xml").reply().text())
          .as("the application has gained no permission")
          .contains("AccessControlException");
    }
  }

  @Test
  void withoutJavaSql() throws IOException {
    try (Tomcat tomcat = tomcat("no-java-sql")) {
      String modules =
          "java.desktop,java.instrument,java.logging,java.management,java.naming,java.rmi,java.security.jgss";
      tomcat
          .edit("conf/server.xml", xml -> xml.replaceAll("<Listener[^>]*JreMemoryLeak[^>]*>", ""))
          .jvm("--limit-modules=" + modules)
          .withAgent()
          .start();

      assertGuarded(tomcat);
      Await.until(
          "the status says that this runtime cannot sign",
          () -> Command.sluice(tomcat.base, "status").out().contains("the journal is not signed"));
    }
  }

  private static Tomcat tomcat(String name) throws IOException {
    Tomcat tomcat = new Tomcat(Flavor.TOMCAT_9, name);
    tomcat
        .policy(POLICY)
        .deploy(
            "/app",
            Probe.app(Probe.servlet(ReadServlet.class, "/read")).packageOf(ReadServlet.class));
    Disk.write(tomcat.base.resolve("vault/creds"), "secret");
    new ZipOutputStream(Files.newOutputStream(tomcat.base.resolve("vault/all.zip"))).close();
    return tomcat;
  }

  private static void assertGuarded(Server server) {
    Result.of(server, Call.get("/app/run?report=/Finance/q1")).assertRan("/Finance/q1");
    Result.of(server, Call.get("/app/run?report=/Home/x")).assertRefused("outside_roots");
    // Enough of them for a new journal file to be begun on the application's own stack.
    for (int round = 0; round < 3; round++) {
      for (String file : List.of("vault/creds", "vault/all.zip")) {
        assertThat(read(server, Estate.TRUSTED, file).assertRan().reply().text()).isEqualTo("done");
        assertThat(
                read(server, Estate.UNTRUSTED, file)
                    .assertRecord("reason", "protected_resource")
                    .reply()
                    .text())
            .contains("Sluice keeps this");
      }
    }
    assertThat(server.log()).doesNotContain("SEVERE");
  }

  private static Result read(Server server, String program, String file) {
    return Result.of(
        server,
        Call.get("/app/read?report=" + program)
            .header("X-With", server.base.resolve(file).toString()));
  }
}
