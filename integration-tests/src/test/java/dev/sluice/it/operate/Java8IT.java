package dev.sluice.it.operate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Probe;
import dev.sluice.it.harness.Result;
import dev.sluice.testing.Await;
import dev.sluice.testing.KeyServer;
import dev.sluice.testing.TestIssuer;
import dev.sluice.testing.TestPostgres;
import dev.sluice.testing.ldap.TestDirectory;
import dev.sluice.testing.server.Built;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Command;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Jdk;
import dev.sluice.testing.server.Tomcat;
import dev.sluice.testing.server.WebApp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The server and the command on Java 8 itself. The application is a JSP, which Tomcat compiles. */
@EnabledIfEnvironmentVariable(named = "JAVA8_HOME", matches = ".+")
class Java8IT {
  private static final String POLICY =
      """
      version: 1
      apps: {/app: {parameters: [report], roots: [/Finance]}}
      groups: {Staff: {ldap: 'cn=staff,ou=groups,dc=example,dc=com'}}
      default: {read: {grant: [Staff]}}
      audit: {sinks: [slf4j, postgres]}
      postgres: {url: '%s', user: postgres}
      """;

  private static final String RESOURCES =
      """
      agent:
        files: [{path: '%s', roots: [/Finance/trusted], via: [/app/secure/run.jsp]}]
        processes: {roots: [/Finance/trusted], via: [/app/secure/run.jsp]}
      """;

  private static final String RUNNER =
      """
      <%@ page import="java.io.*, java.nio.file.*, java.util.concurrent.*" %><%
        final File vault = new File(System.getProperty("probe.base"), "vault.jar");
        String use = String.valueOf(request.getHeader("X-Do"));
        if (use.equals("stream")) new FileInputStream(vault).close();
        if (use.equals("nio")) Files.size(Files.copy(vault.toPath(), Paths.get("temp", request.getHeader("X-Probe"))));
        if (use.equals("zip")) new java.util.zip.ZipFile(vault).close();
        if (use.equals("process")) new ProcessBuilder("true").start().waitFor();
        if (use.equals("pool")) ForkJoinPool.commonPool().submit(() -> Files.readAllBytes(vault.toPath())).get();
        try (Writer log = new FileWriter(new File(vault.getParent(), "probe.log"), true)) {
          log.write(request.getHeader("X-Probe") + "\\tran\\t" + request.getParameter("report") + "\\n");
        }
      %><%= System.getProperty("java.specification.version") %>""";

  private final Path java8 = Path.of(System.getenv("JAVA8_HOME"));

  @ParameterizedTest
  @ValueSource(strings = {"valve", "agent", "attach"})
  void aTomcatIsGuardedAndAudited(String way) throws Exception {
    try (TestDirectory directory = new TestDirectory();
        Tomcat tomcat = new Tomcat(Flavor.TOMCAT_9, "java8-" + way)) {
      directory.addPeople("ann", "bob").addGroup("staff", TestDirectory.person("ann"));
      boolean agent = !way.equals("valve");
      String database = TestPostgres.shared().newDatabase();
      Path vault = tomcat.base.resolve("vault.jar");
      Disk.copy(Built.VALVE, vault);
      Files.setPosixFilePermissions(vault, PosixFilePermissions.fromString("rw-------"));
      tomcat
          .on(java8)
          .deploy("/app", new WebApp().webXml(Probe.BASIC_LOGIN).file("secure/run.jsp", RUNNER))
          .policy(
              POLICY.formatted(database)
                  + TestDirectory.settings(tomcat.base.resolve("conf"), directory.url())
                  + (agent ? RESOURCES.formatted(vault) : ""));
      sluice(tomcat, "audit", "setup");
      start(tomcat, way);

      checkRequests(tomcat);
      if (agent) {
        checkResources(tomcat);
      }
      assertThat(sluice(tomcat, "doctor", tomcat.base)).contains("/app is enforced");
      long refusals = tomcat.journal().incidents().count();
      String count = "select count(*) from sluice.records where outcome = 'refused'";
      Await.until(
          "the database has each refusal",
          () -> TestPostgres.sql(database, count).equals(List.of(String.valueOf(refusals))));
      tomcat.close();
      checkJournal(tomcat);
    }
  }

  @Test
  void aTokenIsVerifiedWithKeysFromAUrl() throws IOException {
    List<TestIssuer> issuers = List.of(new TestIssuer("a", "RS256"), new TestIssuer("b", "ES256"));
    String set =
        TestIssuer.keySet(
            issuers.get(0), issuers.get(1), new TestIssuer("unknown to Java 8", "EdDSA"));
    try (KeyServer keys = new KeyServer(set);
        Tomcat tomcat = new Tomcat(Flavor.TOMCAT_9, "java8-token").withValve()) {
      String policy =
          """
          version: 1
          roles: [staff]
          apps: {/app: {parameters: [report], roots: [/Finance], identity: %s}}
          default: {read: {grant: [staff]}}
          """;
      tomcat
          .on(java8)
          .deploy("/app", new WebApp().file("run.jsp", RUNNER))
          .policy(policy.formatted(keys.identity(tomcat.base, "groups: groups")))
          .start();
      Function<String, Result> with =
          token ->
              Result.of(
                  tomcat,
                  Call.get("/app/run.jsp?report=/Finance/a").header("Authorization", token));
      issuers.forEach(issuer -> with.apply(issuer.token("ann", "staff")).assertRan("/Finance/a"));
      with.apply(new TestIssuer("a", "RS256").token("ann", "staff"))
          .assertRefused("not_authenticated");
      Path saved = Disk.write(tomcat.base.resolve("token"), issuers.get(0).token("ann"));
      assertThat(sluice(tomcat, "explain", "--token", saved)).contains("accepted for ann");
    }
  }

  private void start(Tomcat tomcat, String way) {
    switch (way) {
      case "valve" -> sluice(tomcat, "install", tomcat.base);
      case "agent" -> tomcat.withAgent();
      default -> {
        tomcat.start();
        // Leaves a lambda's class loaded, which Java 8 cannot transform again.
        Result.of(tomcat, get("/Home/x").header("X-Do", "pool")).assertRan("/Home/x");
        sluice(tomcat, "attach", tomcat.pid());
        return;
      }
    }
    tomcat.start();
  }

  private static void checkRequests(Tomcat tomcat) {
    Result permitted = Result.of(tomcat, get("/Finance/a")).assertRan("/Finance/a");
    assertThat(permitted.reply().text()).isEqualTo("1.8");
    Result.of(tomcat, get("/Home/x")).assertRefused("outside_roots");
    // Too large to be kept in memory.
    String padding = "pad=" + "x".repeat(1_500_000);
    Result.of(tomcat, post("ann", padding + "&report=/Finance/b")).assertRan("/Finance/b");
    Result.of(tomcat, post("bob", padding + "&report=/Finance/b")).assertRefused("folder_denied");
  }

  private static void checkResources(Tomcat tomcat) {
    for (String use : List.of("stream", "nio", "zip", "process", "pool")) {
      Result.of(tomcat, get("/Finance/trusted/p").header("X-Do", use))
          .assertRan("/Finance/trusted/p");
      Result refused = Result.of(tomcat, get("/Finance/other/p").header("X-Do", use));
      assertThat(refused.ran()).as(use).isEmpty();
      refused.assertRecord("reason", "protected_resource");
    }
  }

  private void checkJournal(Tomcat tomcat) {
    assertThat(sluice(tomcat, "audit", "verify")).contains("intact");
    Path key = Disk.write(tomcat.base.resolve("key.pem"), sluice(tomcat, "audit", "public-key"));
    sluice(tomcat, "audit", "verify", "--public-key", key);
    sluice(tomcat, "report", "--out", "report.html");
    assertThat(tomcat.base.resolve("report.html")).content().contains("folder_denied");
  }

  private static Call get(String program) {
    return Call.get("/app/secure/run.jsp?report=" + program).as("ann");
  }

  private static Call post(String user, String form) {
    return Call.post("/app/secure/run.jsp").as(user).form(form);
  }

  private String sluice(Tomcat tomcat, Object... arguments) {
    Stream<Object> java = Stream.of(Jdk.tool(java8, "java"), "-jar", Built.COMMAND);
    Command command = Command.run(tomcat.base, Stream.concat(java, Stream.of(arguments)).toArray());
    assertThat(command.status()).as("%s", command).isZero();
    return command.out();
  }
}
