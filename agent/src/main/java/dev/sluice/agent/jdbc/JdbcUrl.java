package dev.sluice.agent.jdbc;

import dev.sluice.name.Fold;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a JDBC URL means. It errs towards more: where a URL can be read in several ways, each is an
 * endpoint. Reading one never uses the network. Immutable.
 */
public final class JdbcUrl {
  private static final Pattern DRIVER =
      Pattern.compile("(?is)\\s*jdbc:(?:jtds:)?(\\w+)(?:\\+srv)?:(.*)");
  private static final Pattern ENDS_IN_HOST = Pattern.compile(".*(//|@)[^/:;()]+");

  /** With these, to connect is to run statements or to replace the database. */
  private static final String[] ACTIVE_SETTINGS = {
    "init",
    "initsql",
    "sessionvariables",
    "session_init_sql_file",
    "restorefrom",
    "createfrom",
    "rollforwardrecoveryfrom",
    "drop",
    "shutdown"
  };

  private final String text;
  private final List<Endpoint> endpoints;
  private final boolean actsOnConnecting;

  /** The properties are those that were given to the driver, which may name the database too. */
  public JdbcUrl(String text, @Nullable Properties properties) {
    Settings settings = new Settings(text, properties);
    Matcher url = DRIVER.matcher(text);
    this.text = text;
    this.endpoints =
        url.matches()
            ? endpoints(url.group(1).toLowerCase(Locale.ROOT), url.group(2), settings)
            : Collections.emptyList();
    this.actsOnConnecting = !settings.all(ACTIVE_SETTINGS).isEmpty();
  }

  /** A policy's entry. One that ends in a host's name is a prefix for all of its ports. */
  public static JdbcUrl ofEntry(String text) {
    JdbcUrl entry = new JdbcUrl(text, null);
    if (ENDS_IN_HOST.matcher(text).matches()) {
      entry.endpoints.replaceAll(endpoint -> endpoint.onPort(""));
    }
    return entry;
  }

  /** Whether the other starts with this one, or may lead to the same database. */
  public boolean covers(JdbcUrl other, HostNames hosts) {
    return Fold.matchesAt(other.text, 0, text)
        || endpoints.stream()
            .anyMatch(
                own -> other.endpoints.stream().anyMatch(theirs -> own.covers(theirs, hosts)));
  }

  public Set<String> hosts() {
    Set<String> hosts = new TreeSet<>();
    for (Endpoint endpoint : endpoints) {
      if (endpoint.host != null) {
        hosts.add(endpoint.host);
      }
    }
    return hosts;
  }

  public boolean actsOnConnecting() {
    return actsOnConnecting;
  }

  private static List<Endpoint> endpoints(String driver, String rest, Settings settings) {
    switch (driver) {
      case "postgresql":
      case "pgsql":
        return ServerUrls.postgres(rest, settings);
      case "mysql":
      case "mariadb":
        return ServerUrls.mysql(rest, settings);
      case "sqlserver":
        return ServerUrls.sqlServer(rest, settings);
      case "oracle":
        return ServerUrls.oracle(rest);
      case "h2":
        return EmbeddedUrls.h2(rest);
      case "hsqldb":
        return EmbeddedUrls.hsqldb(rest);
      case "derby":
        return EmbeddedUrls.derby(rest, settings);
      case "sqlite":
      case "duckdb":
        return EmbeddedUrls.singleFile(driver, rest);
      default:
        return Collections.emptyList();
    }
  }
}
