package dev.sluice.agent.jdbc;

import java.io.File;
import org.jspecify.annotations.Nullable;

/** One database that a JDBC URL may lead to. What the URL leaves open is empty, and matches all. */
final class Endpoint {
  /** The kind of server or file. MySQL and MariaDB are one, since each driver reaches both. */
  final String product;

  /** Null for a database in this process. */
  final @Nullable String host;

  private final String port;
  private final String instance;
  private final String database;

  private Endpoint(
      String product, @Nullable String host, String port, String instance, String database) {
    this.product = product;
    this.host = host;
    this.port = port;
    this.instance = instance;
    this.database = database;
  }

  static Endpoint onServer(String product, String host, String port, String database) {
    String name = database.trim();
    // A slash at the end is a habit from web addresses, and no part of a database's name.
    name = name.endsWith("/") ? name.substring(0, name.length() - 1) : name;
    return new Endpoint(product, HostNames.normalize(host), number(port), "", name);
  }

  /** Given a file's real path, or the name of a database in memory. */
  static Endpoint embedded(String product, String name) {
    return new Endpoint(product, null, "", "", name);
  }

  Endpoint inInstance(String name) {
    return new Endpoint(product, host, port, name.trim(), database);
  }

  Endpoint onPort(String other) {
    return new Endpoint(product, host, number(other), instance, database);
  }

  /** Whether the other may be this one, or lies in this folder of embedded databases. */
  boolean covers(Endpoint other, HostNames hosts) {
    if (!product.equals(other.product)) {
      return false;
    }
    if (host == null || other.host == null) {
      return host == null
          && other.host == null
          && (database.equalsIgnoreCase(other.database)
              || (database.endsWith(File.separator) && other.database.startsWith(database)));
    }
    return agree(port, other.port)
        && agree(instance, other.instance)
        && agree(database, other.database)
        && hosts.isSame(host, other.host);
  }

  private static String number(String port) {
    return port.trim().replaceFirst("^\\+?0*(?=\\d)", "");
  }

  private static boolean agree(String one, String other) {
    return one.isEmpty() || other.isEmpty() || one.equalsIgnoreCase(other);
  }
}
