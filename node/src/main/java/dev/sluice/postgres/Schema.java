package dev.sluice.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sluice.host.Disk;
import java.io.IOException;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;

/** Sluice's tables and roles in a database. */
public final class Schema {
  public static final int VERSION = 3;

  /** The first with identity columns. */
  private static final int OLDEST_POSTGRES = 10;

  /** Any number will do that nothing else in the database uses: "sluice" in ASCII. */
  private static final long LOCK = 0x736c75696365L;

  private Schema() {}

  /**
   * Makes whatever is missing, in one transaction, and lets the nodes' user append.
   *
   * @param node how nodes connect; its user is made, with its password, if it does not exist
   * @return what was done, and what the operator should know, a sentence each
   */
  public static List<String> setUp(PostgresSettings admin, @Nullable PostgresSettings node)
      throws IOException {
    try (Connection connection = Database.connect(admin, "sluice")) {
      requireServer(connection);
      connection.setAutoCommit(false);
      takeTurn(connection);
      requireUtf8(connection);
      List<String> report = new ArrayList<>();
      report.add(migrate(connection));
      run(connection, "roles.sql");
      report.add(
          "Roles sluice_node (appends), sluice_auditor (reads) and sluice_publisher (pushes rules) are in place.");
      String user = node == null ? null : node.user();
      if (node != null && user != null) {
        admit(connection, user, node, report);
      }
      connection.commit();
      return report;
    } catch (SQLException e) {
      throw Database.failure(admin, e);
    }
  }

  /**
   * Whether {@link #setUp} has nothing to migrate. Throws if the database cannot be used at all.
   */
  public static boolean isCurrent(PostgresSettings settings) throws IOException {
    return Database.using(settings, Schema::holdsInventories);
  }

  /** Any version will do for records and rules, so a node can be upgraded before its database. */
  public static void require(Connection connection) throws SQLException {
    requireServer(connection);
    long version = newestIn(connection, "sluice.versions");
    if (version == 0) {
      throw new SQLException("the database lacks Sluice's tables; run: sluice audit setup");
    }
    requireNotNewer(version);
  }

  public static boolean holdsStatus(Connection connection) throws SQLException {
    return has(connection, "sluice.nodes");
  }

  public static boolean holdsInventories(Connection connection) throws SQLException {
    return has(connection, "sluice.inventories");
  }

  static void requireServer(int major, String version) throws SQLException {
    if (major < OLDEST_POSTGRES) {
      throw new SQLException(
          "this is PostgreSQL " + version + ", and Sluice needs " + OLDEST_POSTGRES + " or later");
    }
  }

  private static void requireServer(Connection connection) throws SQLException {
    DatabaseMetaData server = connection.getMetaData();
    requireServer(server.getDatabaseMajorVersion(), server.getDatabaseProductVersion());
  }

  /** Waits for other setups and pushes, until the end of the transaction. */
  public static void takeTurn(Connection connection) throws SQLException {
    Database.execute(connection, "select pg_advisory_xact_lock(?)", LOCK);
  }

  private static String migrate(Connection connection) throws SQLException, IOException {
    long version =
        Math.max(
            newestIn(connection, "sluice.versions"),
            newestIn(connection, "sluice.compatible_versions"));
    requireNotNewer(version);
    for (long next = version + 1; next <= VERSION; next++) {
      run(connection, "schema-" + next + ".sql");
    }
    return "Schema sluice is "
        + (version == VERSION ? "already" : "now")
        + " at version "
        + VERSION
        + ".";
  }

  private static void admit(
      Connection connection, String user, PostgresSettings node, List<String> report)
      throws SQLException, IOException {
    PGConnection postgres = connection.unwrap(PGConnection.class);
    String role = postgres.escapeIdentifier(user);
    if (Database.number(connection, "select count(*) from pg_roles where rolname = ?", user) == 0) {
      runScript(connection, "create role " + role + " login");
      String password = Database.password(node);
      if (password != null) {
        // Sends a hash, so the password cannot reach the server's log.
        postgres.alterUserPassword(user, password.toCharArray(), "scram-sha-256");
      }
      report.add("Made the user " + user + ".");
    }
    if (Database.number(
            connection,
            "select has_table_privilege(?, 'sluice.records', 'update, delete, truncate')::int",
            user)
        == 1) {
      report.add(
          "Warning: the policy's user "
              + user
              + " can change and delete records. Give nodes a user of their own, and run this with --db-user for the owner.");
      return;
    }
    if (Database.number(connection, "select pg_has_role(?, 'sluice_node', 'usage')::int", user)
        == 0) {
      runScript(connection, "grant sluice_node to " + role);
    }
    report.add("The user " + user + " can append records, but neither change nor delete them.");
  }

  private static long newestIn(Connection connection, String table) throws SQLException {
    return has(connection, table)
        ? Database.number(connection, "select max(version) from " + table)
        : 0;
  }

  private static boolean has(Connection connection, String table) throws SQLException {
    return Database.number(connection, "select count(to_regclass(?))", table) == 1;
  }

  private static void requireNotNewer(long version) throws SQLException {
    if (version > VERSION) {
      throw new SQLException(
          "the tables are at version " + version + ", which needs a newer Sluice");
    }
  }

  /** In any other encoding, one foreign name would stop a node's sink for good. */
  private static void requireUtf8(Connection connection) throws SQLException {
    String encoding = connection.unwrap(PGConnection.class).getParameterStatus("server_encoding");
    if (!"UTF8".equals(encoding) && !"SQL_ASCII".equals(encoding)) {
      throw new SQLException(
          "the database's encoding is "
              + encoding
              + ", which cannot hold every name; use one in UTF8");
    }
  }

  private static void run(Connection connection, String resource) throws SQLException, IOException {
    byte[] script =
        Disk.drain(requireNonNull(Schema.class.getResourceAsStream(resource), resource));
    runScript(connection, new String(script, UTF_8));
  }

  private static void runScript(Connection connection, String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }
}
