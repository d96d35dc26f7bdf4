package dev.sluice.agent.protect;

import dev.sluice.agent.jdbc.HostNames;
import dev.sluice.agent.jdbc.JdbcUrl;
import dev.sluice.boot.PoolWork;
import dev.sluice.policy.Policy;
import dev.sluice.policy.Resource;
import dev.sluice.reload.PolicyFollower;
import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import javax.sql.CommonDataSource;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Keeps connecting to and executing on a protected database for permitted programs. */
public final class Databases {
  private static final String INSUFFICIENT_PRIVILEGE = "42501";

  private final Resources resources;
  private final HostNames hosts = new HostNames();
  private final ConnectionUrls urls = new ConnectionUrls();
  private volatile DatabaseEntries latest;

  public Databases(Resources resources) {
    this.resources = resources;
    latest = new DatabaseEntries(Collections.emptyList(), hosts, resources.guard.matches());
    resources.guard.follow(
        new PolicyFollower() {
          @Override
          public void prepare(Policy next) {
            new DatabaseEntries(
                    next.agent().resources(Resource.Kind.DATABASE),
                    hosts,
                    resources.guard.matches())
                .lookUpHosts();
          }
        });
    entries().lookUpHosts();
  }

  public void checkConnect(Object driver, @Nullable String url, @Nullable Properties properties)
      throws SQLException {
    DatabaseEntries entries = entries();
    // DriverManager offers a URL to every driver. Only the one that takes it is connecting.
    if (url != null
        && driver instanceof Driver
        && !resources.mayReachAll(entries.all)
        && ((Driver) driver).acceptsURL(url)) {
      checkConnect(new JdbcUrl(url, properties), entries);
    }
  }

  public void checkConnectThrough(Object dataSource) throws SQLException {
    DatabaseEntries entries = entries();
    boolean unhindered = resources.mayReachAll(entries.all);
    if (!(dataSource instanceof CommonDataSource) || (unhindered && entries.areAllSeen())) {
      return;
    }
    try {
      checkConnect(new JdbcUrl(urlOf(dataSource), null), entries);
    } catch (ReflectiveOperationException e) {
      if (!unhindered) {
        throw new SQLException(
            "Sluice cannot tell which database this is", INSUFFICIENT_PRIVILEGE, e);
      }
    }
  }

  public void remember(
      @Nullable Object connection, @Nullable String url, @Nullable Properties properties) {
    if (connection instanceof Connection && url != null) {
      JdbcUrl made = new JdbcUrl(url, properties);
      urls.remember((Connection) connection, made);
      entries().note(made);
    }
  }

  public @Nullable PoolWork enterPool(Object dataSource, boolean lending) {
    if (!(dataSource instanceof DataSource)) {
      return null;
    }
    PoolWork work = PoolWork.enter(dataSource, lending);
    try {
      if (lending) {
        Pools.noteBorrower(work, entries().all, resources);
      }
      return work;
    } catch (RuntimeException | Error e) {
      work.leave();
      throw e;
    }
  }

  public void checkExecute(@Nullable Object subject, @Nullable String sql) throws SQLException {
    DatabaseEntries entries = entries();
    if (resources.mayReachAll(entries.all)) {
      if (!entries.areAllSeen()) {
        noteUse(subject, entries);
      }
      return;
    }
    Connection connection = connectionOf(subject);
    if (connection == null) {
      return;
    }
    List<Resource> matching = entries.matching(urls.of(connection));
    if (!matching.isEmpty() && !Pools.mayExecute(connection, sql, matching)) {
      requireReach(matching);
    }
  }

  /** A request can meet a new policy before its hosts have been looked up. */
  private DatabaseEntries entries() {
    List<Resource> inForce = resources.entries(Resource.Kind.DATABASE);
    DatabaseEntries entries = latest;
    if (entries.all != inForce) {
      entries = new DatabaseEntries(inForce, hosts, resources.guard.matches());
      latest = entries;
    }
    return entries;
  }

  private void checkConnect(JdbcUrl url, DatabaseEntries entries) throws SQLException {
    List<Resource> matching = entries.matching(url);
    if (!matching.isEmpty() && !Pools.mayConnect(url, matching)) {
      requireReach(matching);
    }
  }

  private void requireReach(List<Resource> matching) throws SQLException {
    // The policy's own URL is recorded, as the application's may hold a password.
    String incident = resources.refusal(matching, "database " + matching.get(0).target());
    if (incident != null) {
      throw new SQLException(Resources.message(incident), INSUFFICIENT_PRIVILEGE);
    }
  }

  /** For a connection that is older than its entry, or than the agent. */
  private void noteUse(@Nullable Object subject, DatabaseEntries entries) {
    try {
      Connection connection = connectionOf(subject);
      if (connection != null) {
        entries.note(urls.inPassing(connection));
      }
    } catch (SQLException | RuntimeException expected) {
      // The statement is permitted, and fails in its own way if it is broken.
    }
  }

  private static @Nullable Connection connectionOf(@Nullable Object subject) throws SQLException {
    Object connection =
        subject instanceof Statement ? ((Statement) subject).getConnection() : subject;
    return connection instanceof Connection ? (Connection) connection : null;
  }

  private static String urlOf(Object dataSource) throws ReflectiveOperationException {
    Method getter;
    try {
      getter = dataSource.getClass().getMethod("getURL");
    } catch (NoSuchMethodException e) {
      getter = dataSource.getClass().getMethod("getUrl"); // MariaDB's spelling
    }
    return Objects.toString(getter.invoke(dataSource), "");
  }
}
