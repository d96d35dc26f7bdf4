package dev.sluice.agent.protect;

import dev.sluice.agent.hook.Hierarchy;
import dev.sluice.agent.jdbc.JdbcUrl;
import dev.sluice.boot.PoolWork;
import dev.sluice.policy.Resource;
import java.sql.Connection;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a connection pool may do for a request that may not reach its database, so that a refusal
 * never spoils the pool for others. Its own threads may connect, and it may test a connection;
 * neither gives the request anything. Whatever else it is set up to run has to wait until it has
 * lent to someone who may reach the database. So a pool that a refused program makes gains nothing.
 */
final class Pools {
  private static final Pattern TEST_QUERY =
      Pattern.compile(
          "(?i)\\s*+(/\\* ?ping ?\\*/\\s*+)?"
              + "((select|values)\\s*+\\(?(\\d+|'\\w*'|count\\([*1]\\)|now\\(\\)|version\\(\\))\\)?"
              + "(\\s+from\\s+[\\w.$]+)?)?[\\s;]*");

  private static final Pattern PROPERTY_METHOD =
      Pattern.compile(
          "isValid|(get|set|is)(AutoCommit|Catalog|Schema|ReadOnly|TransactionIsolation)");

  private Pools() {}

  /** On the request's own thread, a connection that is refused fails only that one loan. */
  static boolean mayConnect(JdbcUrl url, List<Resource> entries) {
    PoolWork work = PoolWork.current();
    return work != null
        && work.isOnOwnThread()
        && (!url.actsOnConnecting() || isTrusted(work, entries));
  }

  static boolean mayExecute(Connection connection, @Nullable String sql, List<Resource> entries) {
    PoolWork work = PoolWork.current();
    return work != null
        && (work.isOnOwnThread() || work.isLending())
        && (isTrusted(work, entries)
            || (sql != null && TEST_QUERY.matcher(sql).matches())
            || isDriversOwn(connection));
  }

  /** The current thread is borrowing. */
  static void noteBorrower(PoolWork work, List<Resource> entries, Resources resources) {
    for (Resource entry : entries) {
      if (!work.trustedWith().contains(entry.key())
          && resources.mayReachAll(Collections.singletonList(entry))) {
        work.trustedWith().add(entry.key());
      }
    }
  }

  /** Whether the driver runs a query of its own, to tell or set a property of the connection. */
  private static boolean isDriversOwn(Connection connection) {
    return Stream.of(new Throwable().getStackTrace())
        .anyMatch(
            frame ->
                PROPERTY_METHOD.matcher(frame.getMethodName()).matches()
                    && Hierarchy.has(connection.getClass(), frame.getClassName()::equals));
  }

  private static boolean isTrusted(PoolWork work, List<Resource> entries) {
    return entries.stream().allMatch(entry -> work.isTrustedWith(entry.key()));
  }
}
