package dev.sluice.agent.jdbc;

import static java.util.Arrays.asList;

import dev.sluice.host.RealPath;
import dev.sluice.name.Aliases;
import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the URLs of embedded databases. Each method is given what follows the driver's name. */
final class EmbeddedUrls {
  private static final Pattern SERVED = Pattern.compile("(?is)(\\w*):?//([^/]*)/?(.*)");
  private static final String MEMORY = "mem:";

  private EmbeddedUrls() {}

  static List<Endpoint> h2(String rest) {
    String name = rest.replaceFirst("(?s);.*", "");
    if (!name.matches("(?is)(tcp|ssl):.*")) {
      return asList(inH2(name));
    }
    String[] parts = name.replaceFirst("^\\w+:(//)?", "").split("/", 2);
    String database = parts.length < 2 ? "" : parts[1];
    List<Endpoint> endpoints = new ArrayList<>();
    for (String host : parts[0].split(",", -1)) {
      Endpoint served = ServerUrls.at("h2", host, "9092", tidy(withoutFileSystems(database)));
      endpoints.add(served);
      if ("localhost".equals(served.host) && !database.isEmpty()) {
        endpoints.add(inH2(database));
      }
    }
    return endpoints;
  }

  static List<Endpoint> hsqldb(String rest) {
    String name = rest.replaceFirst("(?s)[;?].*", "");
    Matcher served = SERVED.matcher(name);
    if (served.matches() && served.group(1).matches("(?i)(hsql|http)s?")) {
      String scheme = served.group(1).toLowerCase(Locale.ROOT);
      String port =
          asList("9001", "554", "80", "443")
              .get(asList("hsql", "hsqls", "http", "https").indexOf(scheme));
      return asList(ServerUrls.at("hsqldb", served.group(2), port, served.group(3)));
    }
    return asList(
        name.matches("(?is)(mem|res):.*")
            ? Endpoint.embedded("hsqldb", name)
            : file("hsqldb", name.replaceFirst("(?i)^file:", ""), ".properties"));
  }

  static List<Endpoint> derby(String rest, Settings settings) {
    String name = rest.replaceFirst("(?s);.*", "");
    Matcher served = SERVED.matcher(name);
    if (name.startsWith("//") && served.matches()) {
      return asList(ServerUrls.at("derby", served.group(2), "1527", tidy(served.group(3))));
    }
    List<Endpoint> endpoints = new ArrayList<>();
    for (String each : settings.all(name, "", asList("databasename"))) {
      String path = each.replaceFirst("(?i)^directory:", "");
      String home =
          new File(path).isAbsolute() ? "" : System.getProperty("derby.system.home", ".") + "/";
      endpoints.add(
          each.matches("(?is)(memory|classpath|jar):.*")
              ? Endpoint.embedded("derby", tidy(each))
              : file("derby", home + path, ""));
    }
    return endpoints;
  }

  /** SQLite and DuckDB. */
  static List<Endpoint> singleFile(String product, String rest) {
    String name = rest.replaceFirst("(?s)[?;].*", "");
    if (name.startsWith("file:")) {
      name = Aliases.decoded(name.replaceFirst("^file:(//[^/]*)?", "").replace("+", "%2B"));
    }
    return asList(
        name.isEmpty() || name.startsWith(":")
            ? Endpoint.embedded(product, name)
            : file(product, name, ""));
  }

  private static Endpoint inH2(String name) {
    String path = withoutFileSystems(name);
    return path.startsWith(MEMORY) ? Endpoint.embedded("h2", path) : file("h2", path, ".mv.db");
  }

  /** H2's ways to reach a file, which can be stacked. */
  private static String withoutFileSystems(String name) {
    return name.replaceFirst("(?i)^((file|nio|nioMapped|async|retry|cache|split(:\\d+)?):)+", "");
  }

  /** The suffix is what the product adds to the name, since that file may be a link. */
  private static Endpoint file(String product, String name, String suffix) {
    String path =
        name.replaceFirst(
            "^~(?=[/\\\\]|$)", Matcher.quoteReplacement(System.getProperty("user.home")));
    path = path.replace('\\', '/');
    boolean folder = path.endsWith("/");
    try {
      Path real = RealPath.of(Paths.get(folder ? path : path + suffix).toAbsolutePath());
      // Derby's databases are folders themselves.
      return Endpoint.embedded(
          product, real + (folder || product.equals("derby") ? File.separator : ""));
    } catch (InvalidPathException e) {
      return Endpoint.embedded(product, path);
    }
  }

  /** A path on another machine, whose links cannot be followed. */
  private static String tidy(String path) {
    Deque<String> segments = new ArrayDeque<>();
    for (String segment : path.split("[/\\\\]", -1)) {
      if (segment.equals("..") && !segments.isEmpty()) {
        segments.removeLast();
      } else if (!segment.isEmpty() && !segment.equals(".")) {
        segments.add(segment);
      }
    }
    return (path.startsWith("/") ? "/" : "") + String.join("/", segments);
  }
}
