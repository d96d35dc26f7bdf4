package dev.sluice.it.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Probe;
import dev.sluice.it.harness.Result;
import dev.sluice.it.harness.Wide;
import dev.sluice.it.harness.WildFly;
import dev.sluice.it.probe.RunServlet;
import dev.sluice.it.probe.ee.Recorder;
import dev.sluice.it.probe.ee.SourceServlet;
import dev.sluice.testing.Await;
import dev.sluice.testing.TestPostgres;
import dev.sluice.testing.ldap.TestDirectory;
import dev.sluice.testing.server.Built;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Command;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Jdk;
import dev.sluice.testing.server.Reply;
import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A WildFly from {@code sluice install} to {@code uninstall}, started by its own script. */
@Wide
@ParameterizedClass
@EnumSource(names = {"WILDFLY_26", "WILDFLY_39"})
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class WildFlyIT {
  private static final String POLICY =
      """
      version: 1
      apps:
        /app: {parameters: [report], roots: [/Finance]}
        /packed: {parameters: [report], roots: [/Finance]}
      groups: {Staff: {ldap: 'cn=staff,ou=groups,dc=example,dc=com'}}
      default: {read: {grant: [Staff]}}
      audit: {directory: ../log/sluice, sinks: [slf4j, postgres]}
      postgres: {url: '%1$s', user: postgres}
      agent:
        entrypoints: [{app: /packed, class: dev.sluice.it.probe.Runner, method: run, argument: 1}]
        databases: [{url: '%1$s', roots: [/Finance/trusted], via: [/app/secure/use]}]
      """;

  private static final String POOL =
      """
      <datasource jndi-name="java:/jdbc/shared" pool-name="shared">
        <connection-url>%s?user=postgres</connection-url><driver>postgresql.jar</driver>
        <new-connection-sql>set lock_timeout = 1000</new-connection-sql>
        <pool><max-pool-size>1</max-pool-size></pool>
        <validation><check-valid-connection-sql>select current_user</check-valid-connection-sql>
          <validate-on-match>true</validate-on-match></validation>
      </datasource>
      """;

  private static final String BEANS =
      """
      <ejb-jar xmlns="http://xmlns.jcp.org/xml/ns/javaee" version="3.2"><enterprise-beans><session>
        <ejb-name>Recorder</ejb-name><local-bean/><ejb-class>%s</ejb-class>
        <session-type>Stateless</session-type><async-method><method-name>later</method-name></async-method>
      </session></enterprise-beans></ejb-jar>
      """;

  private static WildFly wildFly;
  private static TestDirectory directory;
  private static String database;

  private static String firstPolicy;

  @Parameter Flavor flavor;

  @BeforeParameterizedClassInvocation
  static void installAndStart(Flavor flavor) throws Exception {
    database = TestPostgres.shared().newDatabase();
    TestPostgres.sql(database, "create table runs (token text)");
    directory =
        new TestDirectory().addPeople("ann", "bob").addGroup("staff", TestDirectory.person("ann"));
    wildFly = new WildFly(flavor, "installed").byScript().inEar("/packed"::equals);
    wildFly.edit(xml -> xml.replaceFirst("<drivers>", POOL.formatted(database) + "$0"));
    Disk.copy(
        Built.jarOf(org.postgresql.Driver.class), wildFly.deployments().resolve("postgresql.jar"));
    wildFly
        .deploy(
            "/app",
            Probe.app(Probe.BASIC_LOGIN + Probe.servlet(SourceServlet.class, "/secure/use"))
                .packageOf(SourceServlet.class)
                .file("WEB-INF/ejb-jar.xml", BEANS.formatted(Recorder.class.getName()))
                .file("secure.jsp", "<%= \"ran \" + request.getParameter(\"report\") %>"))
        .deploy("/packed", Probe.app(Probe.BASIC_LOGIN));

    assertSays(sluice("install", wildFly.base), 0, "Restart WildFly");
    firstPolicy = Disk.read(wildFly.policyFile());
    wildFly.policy(
        POLICY.formatted(database)
            + TestDirectory.settings(
                wildFly.policyFile().getParent(), directory.url(), "refresh: 1s"));
    assertThat(sluice("audit", "setup").status()).isZero();
    wildFly.jvm("-XX:SoftRefLRUPolicyMSPerMB=0").start();
  }

  @AfterParameterizedClassInvocation
  static void stop() {
    wildFly.close();
    directory.close();
  }

  @Test
  @Order(1)
  void itStartsWithNoErrorAndKeepsItsOwnLogging() {
    Reply refused = run("/app", "ann", "/Home/x").assertRefused("outside_roots").reply();

    Path log = wildFly.base.resolve("standalone/log/server.log");
    Await.until(
        "the refusal is in WildFly's log", () -> Disk.read(log).contains(refused.incident()));
    assertThat(Disk.read(log))
        .contains("WFLYSRV0025", "[dev.sluice.policy]", "WARNING [dev.sluice.audit]");
    assertThat(wildFly.log()).doesNotContain("ERROR", "SEVERE", "Failed to load");
    assertThat(wildFly.send(use("/Finance/a", "log-manager")).text())
        .isEqualTo("org.jboss.logmanager.LogManager");
  }

  @Test
  void theFirstPolicyObservesTheWarAndTheWarInTheEar() {
    assertThat(firstPolicy)
        .contains("mode: observe", "/app:", "/packed:", "parameters: [report]", "../log/sluice");
  }

  @Test
  @Order(2)
  void doctorAndStatusSeeBothEnforced() {
    assertSays(
        sluice("doctor", wildFly.base),
        0,
        "the agent is installed",
        "/app is enforced",
        "/packed is enforced");
    assertSays(sluice("status"), 0, "WildFly", "the sink postgres works", "Healthy.");
  }

  @Test
  void theContainersUserIsJudgedByTheDirectorysGroups() {
    run("/packed", "ann", "/Finance/a").assertRan("/Finance/a");
    run("/packed", "bob", "/Finance/a").assertRefused("folder_denied").assertRecord("user", "bob");

    // By now WildFly has put in its own JNDI, through which the directory is read.
    directory.setMembers("staff", TestDirectory.person("ann"), TestDirectory.person("bob"));
    Await.until("bob may run it", () -> !run("/packed", "bob", "/Finance/a").ran().isEmpty());
  }

  @Test
  void aJspIsGuarded() {
    assertThat(
            wildFly.send(Call.post("/app/secure.jsp").as("ann").form("report=/Finance/a")).text())
        .isEqualTo("ran /Finance/a");
    Result refused =
        Result.of(wildFly, Call.post("/app/secure.jsp").as("ann").form("report=/Home/x"));
    assertThat(refused.assertRefused("outside_roots").reply().text()).doesNotContain("ran /");
  }

  /** The refused request comes first, and so is the one that fills the pool. */
  @ParameterizedTest
  @ValueSource(strings = {"directly", "executor", "ejb"})
  void theServersOwnPoolServesOnlyTrustedPrograms(String way) throws SQLException {
    Call untrusted = use("/Finance/other/p", way);
    Result refused = Result.of(wildFly, untrusted);
    assertThat(refused.reply().text()).isEqualTo("SQLState 42501");
    refused.assertRecord("reason", "protected_resource", "user", "ann");

    Call trusted = use("/Finance/trusted/p", way);
    assertThat(Result.of(wildFly, trusted).assertRan().reply().text()).isEqualTo("done");
    assertThat(TestPostgres.sql(database, "select token from runs"))
        .contains(trusted.token)
        .doesNotContain(untrusted.token);
  }

  @Test
  void aRedeployedEarIsGuardedAndTheOldOneLetGo() {
    run("/app", "ann", "/Finance/a").assertRan("/Finance/a");
    for (int i = 0; i < 2; i++) {
      wildFly.redeploy("/packed");
      run("/packed", "ann", "/Home/x").assertRefused("outside_roots");
      run("/packed", "ann", "/Finance/a").assertRan("/Finance/a");
    }
    Await.until(
        "only the two deployed copies of a class are left", () -> copiesOf(RunServlet.class) == 2);
  }

  @Test
  @Order(Order.DEFAULT + 1)
  void anUndeployedApplicationIsReported() {
    wildFly.undeploy("/packed");
    assertSays(sluice("status"), 1, "/packed is in the policy, but is not deployed");
    Await.until("the log says so", () -> wildFly.log().contains("the policy lists /packed"));
  }

  @Test
  @Order(Order.DEFAULT + 2)
  void aBadPolicyStopsTheStartAndUninstallRestoresTheScript() {
    wildFly.close();
    assertSays(sluice("status"), 1, "Stopped.");
    int logged = wildFly.log().length();
    Process again = wildFly.policy("version: 1\nappz: {}\n").launch();
    Await.until("it ends", () -> !again.isAlive());
    assertThat(again.exitValue()).isEqualTo(1);
    assertThat(wildFly.log().substring(logged)).contains("appz").doesNotContain("WFLYSRV0049");

    assertSays(sluice("uninstall", wildFly.base), 0, "remove the agent");
    assertThat(wildFly.base.resolve("bin/standalone.conf"))
        .hasSameBinaryContentAs(flavor.home().resolve("bin/standalone.conf"));
    assertThat(wildFly.base.resolve("bin/sluice-agent.jar")).doesNotExist();
  }

  @Test
  @Order(Order.DEFAULT + 3)
  void theAgentCanBeAttached() {
    wildFly
        .policy(
            "version: 1\napps: {/app: {parameters: [report], roots: [/Finance]}}\naudit: {directory: ../log/sluice}\n")
        .start();
    run("/app", "ann", "/Home/x").assertRan("/Home/x");
    assertSays(sluice("install", wildFly.base), 0, "Restart WildFly");
    assertSays(sluice("doctor", wildFly.base), 1, "WildFly is running as process " + javaPid());
    assertSays(sluice("attach", javaPid()), 0, "guarding /app");
    run("/app", "ann", "/Home/x").assertRefused("outside_roots");
  }

  private static long javaPid() {
    return ProcessHandle.of(wildFly.pid()).orElseThrow().children().findFirst().orElseThrow().pid();
  }

  private static long copiesOf(Class<?> type) {
    return Command.run(wildFly.base, Jdk.tool(Jdk.CURRENT, "jcmd"), javaPid(), "GC.class_histogram")
        .out()
        .lines()
        .filter(line -> line.endsWith(type.getName()))
        .count();
  }

  private static Result run(String app, String user, String program) {
    return Result.of(wildFly, Call.post(app + "/secure").as(user).form("report=" + program));
  }

  private static Call use(String program, String way) {
    return Call.get("/app/secure/use?report=" + program).as("ann").header("X-Do", way);
  }

  private static Command sluice(Object... arguments) {
    return Command.sluice(wildFly.base, arguments);
  }

  private static void assertSays(Command command, int status, String... texts) {
    assertThat(command.out()).as(command.err()).contains(texts);
    assertThat(command.status()).as("%s", command).isEqualTo(status);
  }
}
