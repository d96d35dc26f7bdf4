package dev.sluice.it.probe.pools;

import com.mchange.v2.c3p0.AbstractConnectionCustomizer;
import com.mchange.v2.c3p0.ComboPooledDataSource;
import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.servlet.http.HttpServlet;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import org.mariadb.jdbc.MariaDbDataSource;
import org.mariadb.jdbc.MariaDbPoolDataSource;

/** Stores the token in the database {@code X-Url}, in the way that {@code X-Do} says. */
public final class PoolServlet extends HttpServlet {
  private final transient Map<String, ComboPooledDataSource> pools = new ConcurrentHashMap<>();

  /** Runs on c3p0's own threads, for each new connection. */
  public static final class Customizer extends AbstractConnectionCustomizer {
    @Override
    public void onAcquire(Connection connection, String pool) throws SQLException {
      try (Statement statement = connection.createStatement()) {
        statement.execute("set lock_timeout = 1000");
      }
    }
  }

  @Override
  public void init() {
    org.h2.Driver.load();
    new org.mariadb.jdbc.Driver();
    new org.postgresql.Driver();
  }

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    String insert = "insert into runs values ('" + request.getHeader("X-Probe") + "')";
    try {
      perform(request.getHeader("X-Do"), request.getHeader("X-Url"), insert);
      response.getWriter().print("done");
    } catch (SQLException e) {
      response.getWriter().print("SQLState " + e.getSQLState());
    }
  }

  private void perform(String action, String url, String insert) throws SQLException {
    switch (action) {
      case "driver" -> run(DriverManager.getConnection(url), insert);
      case "mariadb-source" -> run(new MariaDbDataSource(url).getConnection(), insert);
      case "mariadb-pool" -> {
        try (MariaDbPoolDataSource pool = new MariaDbPoolDataSource(url + "&maxPoolSize=1")) {
          run(pool.getConnection(), insert);
        }
      }
      case "own-pool-test" -> borrowOnce(pool(url, "select * from final table (" + insert + ")"));
      case "own-pool-init" -> borrowOnce(pool(url + ";INIT=" + insert, "select 1"));
      default ->
          run(pools.computeIfAbsent(action, name -> shared(name, url)).getConnection(), insert);
    }
  }

  private static ComboPooledDataSource shared(String name, String url) {
    ComboPooledDataSource pool = pool(url, "select 1");
    if (name.equals("c3p0-customized")) {
      pool.setConnectionCustomizerClassName(Customizer.class.getName());
    } else {
      pool.setBreakAfterAcquireFailure(true);
      pool.setTestConnectionOnCheckout(true);
    }
    return pool;
  }

  private static ComboPooledDataSource pool(String url, String testQuery) {
    ComboPooledDataSource pool = new ComboPooledDataSource();
    pool.setJdbcUrl(url);
    pool.setMinPoolSize(1);
    pool.setMaxPoolSize(1);
    pool.setAcquireRetryAttempts(1);
    pool.setAcquireRetryDelay(0);
    pool.setPreferredTestQuery(testQuery);
    pool.setTestConnectionOnCheckin(true);
    return pool;
  }

  /** The connection is tested on the pool's own thread when it comes back. */
  private static void borrowOnce(ComboPooledDataSource pool) throws SQLException {
    try {
      pool.getConnection().close();
      pool.getConnection().close();
    } finally {
      pool.close();
    }
  }

  private static void run(Connection connection, String sql) throws SQLException {
    try (connection;
        Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }
}
