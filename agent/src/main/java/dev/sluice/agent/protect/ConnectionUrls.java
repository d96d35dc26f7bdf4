package dev.sluice.agent.protect;

import dev.sluice.agent.jdbc.JdbcUrl;
import dev.sluice.boot.WeakIdentityMap;
import dev.sluice.finder.PerClass;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/** Where each connection leads. */
final class ConnectionUrls {
  private static final int MOST_KEPT = 256;
  private static final JdbcUrl UNKNOWN = new JdbcUrl("", null);

  /** Set while a driver is asked for a connection's URL, in case it runs a query to answer. */
  private static final ThreadLocal<Boolean> ASKING_DRIVER = new ThreadLocal<>();

  private final WeakIdentityMap<JdbcUrl> byConnection = new WeakIdentityMap<>();

  /** A pool makes a new wrapper for each loan, with the same URL. */
  private final Map<String, JdbcUrl> byText = new ConcurrentHashMap<>();

  /** So a class with no end of instances is a wrapper, and its driver's connection is seen too. */
  private final ClassValue<AtomicInteger> askedInPassing =
      new PerClass<>(type -> new AtomicInteger());

  void remember(Connection connection, JdbcUrl url) {
    byConnection.put(connection, url);
  }

  /** A pool's wrapper, or a connection from before an attach, was not seen being made. */
  JdbcUrl of(Connection connection) throws SQLException {
    JdbcUrl url = byConnection.get(connection);
    if (url != null || ASKING_DRIVER.get() != null) {
      return url == null ? UNKNOWN : url;
    }
    ASKING_DRIVER.set(true);
    try {
      DatabaseMetaData metadata = connection.getMetaData();
      url = parse(metadata == null ? "" : Objects.toString(metadata.getURL(), ""));
    } finally {
      ASKING_DRIVER.remove();
    }
    byConnection.put(connection, url);
    return url;
  }

  /** The same where no decision depends on it, so that it must cost next to nothing. */
  JdbcUrl inPassing(Connection connection) throws SQLException {
    JdbcUrl url = byConnection.get(connection);
    if (url != null) {
      return url;
    }
    AtomicInteger asked = askedInPassing.get(connection.getClass());
    if (asked.get() >= MOST_KEPT) {
      return UNKNOWN;
    }
    asked.incrementAndGet();
    return of(connection);
  }

  private JdbcUrl parse(String text) {
    if (byText.size() > MOST_KEPT) {
      byText.clear();
    }
    return byText.computeIfAbsent(text, url -> new JdbcUrl(url, null));
  }
}
