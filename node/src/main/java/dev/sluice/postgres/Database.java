package dev.sluice.postgres;

import dev.sluice.host.SecretFile;
import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.postgresql.Driver;
import org.postgresql.PGConnection;

/** Opens connections, and words their failures without a secret. */
public final class Database {
  static final int PATIENCE_SECONDS = 5;

  private static final Pattern PASSWORD_IN_URL =
      Pattern.compile("(?is).*(password\\s*=|//[^?]*@).*");

  /** Each of the driver's settings that names a class, where it names one of the driver's own. */
  private static final Pattern DRIVERS_CLASS =
      Pattern.compile(
          "([?&](?:sslfactory|sslhostnameverifier|sslpasswordcallback|socketFactory"
              + "|authenticationPluginClassName|xmlFactoryFactory)=)org[.]postgresql[.]");

  private static final String INSUFFICIENT_PRIVILEGE = "42501";

  private Database() {}

  /** Refuses what waiting cannot fix: a bad URL, or a password file that is missing or exposed. */
  public static void checkSettings(PostgresSettings settings) throws IOException {
    if (PASSWORD_IN_URL.matcher(settings.url()).matches()) {
      throw new IOException(
          "the URL of " + settings + " holds a password; put that in a password file");
    }
    if (!settings.url().startsWith("jdbc:postgresql:")) {
      throw new IOException("the database's URL must look like jdbc:postgresql://HOST/DATABASE");
    }
    password(settings);
  }

  /** Does one piece of work in a database that has Sluice's tables. */
  public static <T> T using(PostgresSettings settings, Work<T> work) throws IOException {
    try (Connection connection = connect(settings, "sluice")) {
      Schema.require(connection);
      return work.run(connection);
    } catch (SQLException e) {
      throw failure(settings, e);
    }
  }

  /** To the primary if there is one; a standby will do for reading. */
  public static Connection connect(PostgresSettings settings, String applicationName)
      throws IOException, SQLException {
    return connect(settings, applicationName, "preferPrimary");
  }

  /**
   * Among several hosts. A standby takes no records, and its rules may be from before a revocation.
   */
  static Connection connectToPrimary(PostgresSettings settings, String applicationName)
      throws IOException, SQLException {
    return connect(settings, applicationName, "primary");
  }

  /** Whether a pooler stands in between, which lends a session for one transaction at a time. */
  static boolean isPooled(Connection connection) throws SQLException {
    return number(connection, "select pg_backend_pid()")
        != connection.unwrap(PGConnection.class).getBackendPID();
  }

  private static Connection connect(
      PostgresSettings settings, String applicationName, String target)
      throws IOException, SQLException {
    checkSettings(settings);
    Properties properties = new Properties();
    if (settings.hasSeveralHosts()) {
      properties.setProperty("targetServerType", target);
      properties.setProperty("hostRecheckSeconds", "0");
    }
    // A named statement would stay behind in a pooler's session, for the next client to trip on.
    properties.setProperty("prepareThreshold", "0");
    properties.setProperty("ApplicationName", applicationName);
    properties.setProperty("connectTimeout", String.valueOf(PATIENCE_SECONDS));
    properties.setProperty("socketTimeout", String.valueOf(PATIENCE_SECONDS));
    properties.setProperty("tcpKeepAlive", "true");
    properties.setProperty("logServerErrorDetail", "false");
    String user = settings.user();
    if (user != null) {
      properties.setProperty("user", user);
    }
    String password = password(settings);
    if (password != null) {
      properties.setProperty("password", password);
    }
    Connection connection =
        BundledDriver.INSTANCE.connect(withBundledClasses(settings.url()), properties);
    if (connection == null) {
      throw new SQLException("not a PostgreSQL URL");
    }
    // The timeout was for the handshake. A search may rightly take longer.
    connection.setNetworkTimeout(Runnable::run, 0);
    return connection;
  }

  /** The driver's package has another name in Sluice's jars than in its manual. */
  private static String withBundledClasses(String url) {
    String driver = Driver.class.getName();
    return DRIVERS_CLASS
        .matcher(url)
        .replaceAll("$1" + driver.substring(0, driver.lastIndexOf('.') + 1));
  }

  /** Read at each connection, so that a changed password needs no restart. */
  static @Nullable String password(PostgresSettings settings) throws IOException {
    SecretFile file = settings.password();
    return file == null ? null : file.readPassword();
  }

  /** Has no cause, since the driver's messages can quote the URL. */
  public static IOException failure(PostgresSettings settings, SQLException e) {
    String message =
        String.valueOf(e.getMessage())
            .replace(settings.url(), settings.toString())
            .replace(withBundledClasses(settings.url()), settings.toString());
    String hint =
        INSUFFICIENT_PRIVILEGE.equals(e.getSQLState())
            ? "; connect as a user who may do this (see docs/postgres.md)"
            : "";
    return new IOException(settings + ": " + message.replaceFirst("^(ERROR|FATAL): ", "") + hint);
  }

  public static PreparedStatement prepare(
      Connection connection, String sql, @Nullable Object... values) throws SQLException {
    PreparedStatement statement = connection.prepareStatement(sql);
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, values[i]);
    }
    return statement;
  }

  public static void execute(Connection connection, String sql, @Nullable Object... values)
      throws SQLException {
    try (PreparedStatement statement = prepare(connection, sql, values)) {
      statement.execute();
    }
  }

  /** For answers that fit in memory. */
  public static <T> List<T> select(
      Connection connection, Row<T> reader, String sql, @Nullable Object... values)
      throws SQLException {
    try (PreparedStatement statement = prepare(connection, sql, values);
        ResultSet rows = statement.executeQuery()) {
      List<T> all = new ArrayList<>();
      while (rows.next()) {
        all.add(reader.read(rows));
      }
      return all;
    }
  }

  public static long number(Connection connection, String sql, @Nullable Object... values)
      throws SQLException {
    return select(connection, row -> row.getLong(1), sql, values).get(0);
  }

  public interface Work<T> {
    T run(Connection connection) throws SQLException, IOException;
  }

  public interface Row<T> {
    T read(ResultSet row) throws SQLException;
  }

  /** Loading the driver registers it, which would offer Sluice's copy to the applications. */
  private static final class BundledDriver {
    static final Driver INSTANCE = new Driver();

    static {
      if (Driver.class.getName().startsWith("dev.sluice.")) {
        try {
          Driver.deregister();
        } catch (SQLException e) {
          throw new IllegalStateException("the bundled driver cannot be withdrawn", e);
        }
      }
    }
  }
}
