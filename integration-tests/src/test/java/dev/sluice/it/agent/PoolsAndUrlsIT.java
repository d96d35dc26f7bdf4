package dev.sluice.it.agent;

import static dev.sluice.it.agent.Estate.TRUSTED;
import static dev.sluice.it.agent.Estate.UNTRUSTED;
import static org.assertj.core.api.Assertions.assertThat;

import com.mchange.v2.c3p0.ComboPooledDataSource;
import com.mchange.v2.log.MLog;
import dev.sluice.it.harness.Probe;
import dev.sluice.it.harness.Result;
import dev.sluice.it.harness.Wide;
import dev.sluice.it.probe.pools.PoolServlet;
import dev.sluice.testing.Await;
import dev.sluice.testing.TestPostgres;
import dev.sluice.testing.server.Built;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Server;
import dev.sluice.testing.server.Tomcat;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A protected database is known however it is spelt, and through a pool that Sluice has never met.
 */
class PoolsAndUrlsIT {
  private static final String CREATE = "create table runs (token varchar(99))";

  private static Server server;
  private static String postgres;
  private static String h2;

  @BeforeAll
  static void start() throws SQLException {
    server = new Tomcat(Flavor.TOMCAT_9, "pools");
    postgres = TestPostgres.shared().newDatabase() + "?user=postgres";
    h2 = "jdbc:h2:" + server.base.resolve("data/shared");
    sql(postgres, CREATE);
    sql(h2, CREATE);
    List<Path> libraries =
        Stream.of(
                ComboPooledDataSource.class,
                MLog.class,
                org.postgresql.Driver.class,
                org.h2.Driver.class,
                org.mariadb.jdbc.Driver.class)
            .map(Built::jarOf)
            .toList();
    String servlet = Probe.servlet(PoolServlet.class, "/use") + "<absolute-ordering/>";
    server
        .policy(protecting(postgres.replaceFirst("\\?.*", ""), h2))
        .deploy("/app", Probe.app(servlet).packageOf(PoolServlet.class).libraries(libraries))
        .withAgent()
        .start();
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"c3p0", "c3p0-customized"})
  void aRefusedRequestThatStartsAPoolDoesNotSpoilIt(String pool) throws SQLException {
    assertRefused(postgres, call(null, pool, postgres));
    assertWrites(postgres, call(TRUSTED, pool, postgres));
    assertThat(assertRefused(postgres, call(UNTRUSTED, pool, postgres)).reply().text())
        .isEqualTo("SQLState 42501");

    sql(
        postgres,
        "select pg_terminate_backend(pid, 60000) from pg_stat_activity where datname = current_database() and pid <> pg_backend_pid()");
    Await.until(
        "the pool has a new connection",
        () -> server.send(call(TRUSTED, pool, postgres)).text().equals("done"));
  }

  @Test
  void aPoolThatARefusedProgramMakesGainsNothing() throws SQLException {
    for (String way : List.of("own-pool-test", "own-pool-init")) {
      assertRefused(h2, call(UNTRUSTED, way, h2));

      Call permitted = call(TRUSTED, way, h2);
      Result.of(server, permitted).assertRan();
      assertThat(rows(h2, permitted)).isPositive();
    }
  }

  @Test
  void anEmbeddedDatabaseIsKnownByItsRealFile() throws Exception {
    Files.createSymbolicLink(server.base.resolve("link"), server.base.resolve("data"));
    for (String name : List.of("file:%s/data/shared", "%s/data/./shared", "./link/shared")) {
      String url = "jdbc:h2:" + name.formatted(server.base);
      assertRefused(h2, call(UNTRUSTED, "driver", url));
      assertWrites(h2, call(TRUSTED, "driver", url));
    }
  }

  @Test
  void aServerIsKnownByItsAddressToo() throws SQLException {
    assertRefused(postgres, call(UNTRUSTED, "driver", postgres.replace("127.0.0.1", "localhost")));
  }

  @Test
  @Wide
  void mariaDbIsKnownThoughItsDriverRewritesTheUrl() throws Exception {
    String before = Disk.read(server.policyFile());
    try (MariaDb mariaDb = new MariaDb()) {
      for (String database : List.of("shared", "free")) {
        sql(mariaDb.url(""), "create database " + database);
        sql(mariaDb.url(database), CREATE);
      }
      String shared = mariaDb.url("shared");
      String free = mariaDb.url("free");
      server.changePolicy(protecting(shared));

      for (String way : List.of("mariadb-source", "mariadb-pool", "driver")) {
        String url = shared.replace(":3306/", "/") + "?user=root";
        assertRefused(shared, call(UNTRUSTED, way, url));
        assertWrites(shared, call(TRUSTED, way, url));
        assertWrites(free, call(UNTRUSTED, way, free + "?user=root"));
      }
    } finally {
      if (!Disk.read(server.policyFile()).equals(before)) {
        server.changePolicy(before);
      }
    }
  }

  private static String protecting(String... urls) {
    return """
        version: 1
        apps: {/app: {parameters: [report], roots: [/Finance], guest: visitor}}
        default: {read: {grant: [PUBLIC]}}
        agent:
          databases:
        """
        + Stream.of(urls)
            .map("    - {url: '%s', roots: [/Finance/trusted]}\n"::formatted)
            .collect(Collectors.joining());
  }

  private static Call call(String program, String way, String url) {
    return Call.get("/app/use" + (program == null ? "" : "?report=" + program))
        .header("X-Do", way)
        .header("X-Url", url);
  }

  private static void assertWrites(String database, Call call) throws SQLException {
    assertThat(Result.of(server, call).assertRan().reply().text()).as("%s", call).isEqualTo("done");
    assertThat(rows(database, call)).isEqualTo(1);
  }

  private static Result assertRefused(String database, Call call) throws SQLException {
    Result result = Result.of(server, call);
    assertThat(rows(database, call)).as("rows written by %s", result).isZero();
    return result.assertRecord("outcome", "refused", "reason", "protected_resource");
  }

  private static int rows(String database, Call call) throws SQLException {
    String count = "select count(*) from runs where token = '" + call.token + "'";
    // An embedded database is locked until the pool's threads have closed it.
    Await.until("the database can be opened", () -> sql(database, count) >= 0);
    return sql(database, count);
  }

  /** Returns the first column of the first row, if that is a number. */
  private static int sql(String url, String sql) throws SQLException {
    try (Connection connection = DriverManager.getConnection(url);
        java.sql.Statement statement = connection.createStatement()) {
      ResultSet rows = statement.execute(sql) ? statement.getResultSet() : null;
      return rows != null && rows.next() && rows.getObject(1) instanceof Number number
          ? number.intValue()
          : 0;
    }
  }
}
