package dev.sluice.policy;

import dev.sluice.yaml.Node;
import dev.sluice.yaml.Section;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A database, a file or the starting of processes, kept for the programs beneath some roots. */
public final class Resource {
  /** What is protected. */
  public enum Kind {
    DATABASE,
    FILE,
    PROCESS
  }

  private final Kind kind;
  private final String target;
  private final String key;
  private final int line;
  private final List<String> roots;
  private final List<String> paths;
  private final List<String> via;
  private final boolean viaEntrypoints;
  private final boolean viaAnyRequest;

  private Resource(Kind kind, String target, Node node, Section entry) {
    this.kind = kind;
    this.target = target;
    key = kind + " " + target;
    line = node.line();
    entry.require("roots", "[/Folder], the folders whose programs may reach it");
    roots = PathReader.folders(entry.list("roots"));
    paths = PathReader.folders(entry.list("paths"));
    List<Node> ways = new ArrayList<>(Texts.nodes(entry.get("via")));
    viaAnyRequest = !entry.has("via");
    viaEntrypoints =
        ways.removeIf(way -> way.isText() && "entrypoints".equalsIgnoreCase(way.text()));
    via = PathReader.folders(ways);
  }

  static Resource database(Node node) {
    Section entry = node.section(PolicyKeys.DATABASE);
    String url = entry.requireText("url", "'jdbc:postgresql://127.0.0.1/shared'");
    if (!url.isEmpty() && !url.startsWith("jdbc:")) {
      node.complain("the url must be the start of a JDBC URL, such as jdbc:postgresql://host/db");
    }
    return new Resource(Kind.DATABASE, url, node, entry);
  }

  static Resource file(Node node, Path base) {
    Section entry = node.section(PolicyKeys.FILE);
    Path file = PathReader.file(entry.require("path", "/home/svc/.dbCreds"), base);
    return new Resource(Kind.FILE, file == null ? "" : file.toString(), node, entry);
  }

  static Resource processes(Node node, Section entry) {
    return new Resource(Kind.PROCESS, "", node, entry);
  }

  public Kind kind() {
    return kind;
  }

  /** The start of a JDBC URL, or a file's absolute path. Empty for processes. */
  public String target() {
    return target;
  }

  /** The same for the same resource in a later policy. */
  public String key() {
    return key;
  }

  public int line() {
    return line;
  }

  public List<String> roots() {
    return roots;
  }

  /** URL paths, with their context path, that may reach the resource without naming a program. */
  public List<String> paths() {
    return paths;
  }

  /** Whether it has no {@code via}, so that a permitted name counts in any request. */
  public boolean isViaAnyRequest() {
    return viaAnyRequest;
  }

  /** The URL paths, with their context path, in whose requests a permitted name counts. */
  public List<String> via() {
    return via;
  }

  /** Whether a name counts once an entry point has admitted it. */
  public boolean isViaEntrypoints() {
    return viaEntrypoints;
  }
}
