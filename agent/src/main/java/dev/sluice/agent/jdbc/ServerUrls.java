package dev.sluice.agent.jdbc;

import static java.util.Arrays.asList;

import dev.sluice.name.Aliases;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the URLs of database servers. Each method is given what follows the driver's name. */
final class ServerUrls {
  private static final Pattern HOST_AND_PORT = Pattern.compile("(?s)(\\[.*]|[^:]*)(?::([^:]*))?");
  private static final Pattern MYSQL =
      Pattern.compile("(?s)[\\w:]*//(?:[^/?]*@)?([^/?]*)/?([^?]*).*");
  private static final Pattern MYSQL_HOST = Pattern.compile("(?:[^,(]|\\([^)]*\\))++");
  private static final Pattern SQL_SERVER =
      Pattern.compile(
          "(?s)//(\\[[^]]*]|[^\\\\:;/]*)(?:\\\\([^:;/]*))?(?::([^;/\\\\]*))?(?:\\\\([^;/]*))?(?:/([^;]*))?.*");
  private static final Pattern EASY_CONNECT =
      Pattern.compile("(?s)(?:\\w+:(?=//))?(?://)?([^/?]*)(?:/([^:/?]*))?.*");
  private static final Pattern ORACLE_SID = Pattern.compile("(.*:\\d+):([^:]+)");

  private ServerUrls() {}

  static List<Endpoint> postgres(String rest, Settings settings) {
    String path = rest.replaceFirst("(?s)\\?.*", "");
    String[] parts =
        path.startsWith("//") ? path.substring(2).split("/", 2) : new String[] {"", path};
    String named = parts.length < 2 || parts[1].equals("/") ? "" : Aliases.decoded(parts[1]);
    List<Endpoint> endpoints = new ArrayList<>();
    for (String database : settings.all(named, "", asList("dbname", "pgdbname"))) {
      for (String hosts : settings.all(parts[0], "", asList("host", "pghost"))) {
        for (String host : hosts.split(",", -1)) {
          endpoints.add(at("postgresql", host, "5432", database));
        }
      }
    }
    List<Endpoint> onOtherPorts = new ArrayList<>();
    for (String ports : settings.all("port", "pgport")) {
      for (String port : ports.split(",", -1)) {
        endpoints.forEach(endpoint -> onOtherPorts.add(endpoint.onPort(port)));
      }
    }
    endpoints.addAll(onOtherPorts);
    return endpoints;
  }

  static List<Endpoint> mysql(String rest, Settings settings) {
    List<Endpoint> endpoints = new ArrayList<>();
    Matcher url = MYSQL.matcher(rest);
    if (!url.matches()) {
      return endpoints;
    }
    List<String> hosts =
        matches(MYSQL_HOST, url.group(1).replaceFirst("^\\[([^:]*|.*[,.].*)]$", "$1"), 0);
    hosts.addAll(settings.all("host"));
    if (hosts.isEmpty() || !settings.all("localsocket", "pipe").isEmpty()) {
      hosts.add("");
    }
    for (String database :
        settings.all(Aliases.decoded(url.group(2)), "", asList("dbname", "database"))) {
      for (String host : hosts) {
        for (String port : settings.all("3306", "", asList("port"))) {
          endpoints.add(
              host.contains("=")
                  ? described("mysql", host, port, database)
                  : at("mysql", Aliases.decoded(host), port, database));
        }
      }
    }
    return endpoints;
  }

  /** Microsoft's driver, and jTDS. */
  static List<Endpoint> sqlServer(String rest, Settings settings) {
    List<Endpoint> endpoints = new ArrayList<>();
    Matcher url = SQL_SERVER.matcher(rest);
    if (!url.matches()) {
      return endpoints;
    }
    List<String> hosts = settings.all(group(url, 1), "", asList("servername", "server"));
    hosts.addAll(settings.all("failoverpartner"));
    for (String instance :
        settings.all(group(url, 2) + group(url, 4), "", asList("instancename", "instance"))) {
      // Only the server knows a named instance's port.
      for (String port :
          settings.all(
              group(url, 3), instance.isEmpty() ? "1433" : "", asList("portnumber", "port"))) {
        for (String database :
            settings.all(group(url, 5), "", asList("databasename", "database"))) {
          for (String host : hosts) {
            // Given a port, the driver ignores the instance.
            endpoints.add(
                Endpoint.onServer("sqlserver", host, port, database)
                    .inInstance(port.isEmpty() ? instance : ""));
          }
        }
      }
    }
    return endpoints;
  }

  static List<Endpoint> oracle(String rest) {
    List<Endpoint> endpoints = new ArrayList<>();
    String address =
        rest.replaceFirst("^(?:\"[^\"]*\"|[^@\"])*+@", "")
            .trim(); // A quoted password may hold an @.
    if (address.startsWith("(")) {
      List<String> services = values(address, "service_name|sid");
      for (String service : services.isEmpty() ? asList("") : services) {
        for (String each : address.split("(?i)\\(\\s*address\\s*=", -1)) {
          if (!values(each, "host").isEmpty()) {
            endpoints.add(described("oracle", each, "1521", service));
          }
        }
      }
      return endpoints;
    }
    Matcher url = EASY_CONNECT.matcher(address);
    if (!rest.contains("@") || !url.matches()) {
      return endpoints;
    }
    Matcher sid = ORACLE_SID.matcher(url.group(1));
    boolean bySid = sid.matches();
    String[] hosts = (bySid ? sid.group(1) : url.group(1)).split("[,;]", -1);
    // A port also holds for the hosts before it that have none.
    String port = "1521";
    for (int i = hosts.length - 1; i >= 0; i--) {
      port = hosts[i].matches(".*:\\d+") ? hosts[i].replaceFirst(".*:", "") : port;
      endpoints.add(at("oracle", hosts[i], port, bySid ? sid.group(2) : group(url, 2)));
    }
    return endpoints;
  }

  /** Given {@code host} or {@code host:port}. */
  static Endpoint at(String product, String address, String usualPort, String database) {
    Matcher parts = HOST_AND_PORT.matcher(address.trim());
    if (!parts.matches()) {
      return Endpoint.onServer(product, address, usualPort, database); // IPv6, without brackets
    }
    String port = group(parts, 2).isEmpty() ? usualPort : group(parts, 2);
    return Endpoint.onServer(product, parts.group(1), port, database);
  }

  /** Given {@code (host=db)(port=1)} or {@code (host=db,port=1)}. */
  private static Endpoint described(
      String product, String text, String usualPort, String database) {
    String host = values(text, "host").stream().findFirst().orElse("");
    String port = values(text, "port").stream().findFirst().orElse(usualPort);
    String named = values(text, "dbname").stream().findFirst().orElse(database);
    return Endpoint.onServer(product, host, port, named);
  }

  private static List<String> values(String text, String keys) {
    return matches(
        Pattern.compile("(?i)[(,]\\s*(?:" + keys + ")\\s*=\\s*\"?([^\\s,)\"]*)"), text, 1);
  }

  private static List<String> matches(Pattern pattern, String text, int group) {
    List<String> found = new ArrayList<>();
    for (Matcher match = pattern.matcher(text); match.find(); ) {
      found.add(match.group(group));
    }
    return found;
  }

  private static String group(Matcher match, int group) {
    return Objects.toString(match.group(group), "");
  }
}
