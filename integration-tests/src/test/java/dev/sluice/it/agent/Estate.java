package dev.sluice.it.agent;

import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariDataSource;
import dev.sluice.it.harness.Jetty;
import dev.sluice.it.harness.Probe;
import dev.sluice.it.harness.Result;
import dev.sluice.it.probe.ActionFilter;
import dev.sluice.it.probe.LoginFilter;
import dev.sluice.it.probe.resources.UseServlet;
import dev.sluice.testing.TestPostgres;
import dev.sluice.testing.server.Built;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Server;
import dev.sluice.testing.server.Tomcat;
import dev.sluice.testing.server.WebApp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.SQLException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** A container under the agent, with a database, a file and processes kept for /Finance/trusted. */
final class Estate {
  /** Held by each class that uses a shared estate. */
  static final String LOCK = "estates";

  static final String TRUSTED = "/Finance/trusted/p";
  static final String UNTRUSTED = "/Finance/other/p";

  private static final String POLICY =
      """
      version: 1
      apps:
        /app: {parameters: [report], roots: [/Finance], guest: visitor}
        /late: {roots: [/Finance], identity: application}
      default: {read: {grant: [PUBLIC]}}
      folders: {/Finance/plans: {read: {deny: [PUBLIC], grant: [user:ann]}}}
      audit: {sinks: [postgres], anonymous-rate: 100000}
      postgres: {url: '%2$s', user: postgres, password-file: db.password}
      agent:
        entrypoints:
          - {app: /app, class: dev.sluice.it.probe.Runner, method: run, argument: 1}
          - {app: /late, class: dev.sluice.it.probe.Runner, method: run, argument: 1}
        databases:
          - {url: '%2$s', roots: [/Finance/trusted], paths: [/app/use/login]}
          - {url: 'jdbc:h2:mem:guarded', roots: [/Finance/trusted]}
        files:
          - {path: %1$s/vault/creds, roots: [/Finance/trusted]}
          - {path: %1$s/keys, roots: [/Finance/trusted]}
        processes: {roots: [/Finance/trusted]}
      """;

  private static final String POOLS =
      """
      <Context>
        <Resource name="jdbc/dbcp" type="javax.sql.DataSource" url="%1$s" maxTotal="1"
          driverClassName="org.postgresql.Driver" validationQuery="select 1" testOnReturn="true"/>
        <Resource name="jdbc/tomcat" type="javax.sql.DataSource" url="%1$s" username="postgres"
          factory="org.apache.tomcat.jdbc.pool.DataSourceFactory" driverClassName="org.postgresql.Driver"
          initialSize="0" maxActive="1" maxIdle="1" minIdle="0" testOnBorrow="true"
          validationInterval="0" validationQuery="select 1" initSQL="select 1"/>
      </Context>
      """;

  private static final Map<Flavor, Estate> STARTED = new ConcurrentHashMap<>();

  final Server server;
  final String database;
  final String policy;

  Estate(Server server) throws SQLException, IOException {
    this.server = server;
    database = TestPostgres.shared().newDatabase();
    TestPostgres.sql(database, "create table runs (token text)");
    policy = POLICY.formatted(server.base, database);
    Path password = Disk.write(server.base.resolve("conf/db.password"), "unused");
    Files.setPosixFilePermissions(password, PosixFilePermissions.fromString("rw-------"));
    Disk.write(server.base.resolve("vault/creds"), "secret");
    Disk.write(server.base.resolve("keys/one"), "secret");
    WebApp app = app(database + "?user=postgres");
    server
        .jvm(
            "-Dcom.zaxxer.hikari.aliveBypassWindowMs=0",
            "-Djava.util.concurrent.ForkJoinPool.common.parallelism=2")
        .policy(policy)
        .deploy("/app", app)
        .deploy("/unlisted", app)
        .deploy(
            "/late",
            Probe.app(
                Probe.filter(LoginFilter.class, "/*") + Probe.filter(ActionFilter.class, "/*")));
  }

  /** Java 17 with javax, Java 25 with jakarta, and a container that is not Tomcat. */
  static Stream<Estate> all() {
    return Stream.of(Flavor.TOMCAT_9, Flavor.TOMCAT_11, Flavor.JETTY_12).map(Estate::on);
  }

  static Estate on(Flavor flavor) {
    return STARTED.computeIfAbsent(flavor, Estate::start);
  }

  private static Estate start(Flavor flavor) {
    try {
      Estate estate =
          new Estate(flavor.isJetty() ? new Jetty(flavor, "estate") : new Tomcat(flavor, "estate"));
      estate.server.withAgent().start();
      return estate;
    } catch (SQLException | IOException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Does something in a request that names the program, or none if that is null. */
  static Call call(String program, String action, String argument) {
    Call call = Call.get("/app/use/it" + (program == null ? "" : "?report=" + program));
    return (argument == null ? call : call.header("X-With", argument)).header("X-Do", action);
  }

  Result send(Call call) {
    return Result.of(server, call);
  }

  /** The call wrote its row, and nothing was recorded. */
  void assertWrites(Call call) {
    assertThat(send(call).assertRan().reply().text()).as("%s", call).isEqualTo("done");
    assertThat(rowsOf(call)).isEqualTo(1);
  }

  Result assertRefusedByDatabase(Call call) {
    Result result = send(call);
    assertThat(result.reply().text()).as("%s", result).isEqualTo("SQLState 42501");
    assertThat(rowsOf(call)).isZero();
    return result.assertRecord(
        "outcome", "refused", "reason", "protected_resource", "checkpoint", "program");
  }

  int rowsOf(Call call) {
    try {
      return TestPostgres.sql(database, "select 1 from runs where token = '" + call.token + "'")
          .size();
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  private WebApp app(String url) {
    String init =
        "<init-param><param-name>url</param-name><param-value>%s</param-value></init-param>"
                .formatted(url)
            + "<load-on-startup>1</load-on-startup><async-supported>";
    String use =
        Probe.servlet(UseServlet.class, "/use/*", "/secure/use")
            .replaceFirst("<async-supported>", init);
    return Probe.app(use + Probe.BASIC_LOGIN + "<absolute-ordering/>")
        .packageOf(UseServlet.class)
        .file("META-INF/context.xml", POOLS.formatted(url))
        .libraries(
            Stream.of(
                    HikariDataSource.class,
                    org.slf4j.Logger.class,
                    org.postgresql.Driver.class,
                    org.h2.Driver.class)
                .map(Built::jarOf)
                .toList());
  }

  @Override
  public String toString() {
    return server.toString();
  }
}
