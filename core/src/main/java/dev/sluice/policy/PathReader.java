package dev.sluice.policy;

import dev.sluice.name.Flaw;
import dev.sluice.name.FoundIn;
import dev.sluice.name.Names;
import dev.sluice.yaml.Node;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the paths in a policy: of folders, of URLs and of files. */
public final class PathReader {
  private PathReader() {}

  /** A folder or URL path, without its trailing slash; null after a complaint. */
  static @Nullable String folder(Node where, @Nullable String text) {
    if (text == null) {
      return null;
    }
    Flaw flaw = Names.flaw(text, FoundIn.PATH);
    if (flaw != null) {
      where.complain("\"" + text + "\" " + flaw.description() + "; " + advice(text));
      return null;
    }
    if (text.endsWith("/*") || text.endsWith("/**")) {
      String folder = text.substring(0, Math.max(1, text.lastIndexOf('/')));
      where.complain("there are no wildcards; write " + folder + ", which covers all beneath it");
      return null;
    }
    return text.length() > 1 && text.endsWith("/") ? text.substring(0, text.length() - 1) : text;
  }

  static List<String> folders(List<Node> nodes) {
    Set<String> folders = new LinkedHashSet<>();
    for (Node node : nodes) {
      String folder = folder(node, node.text());
      if (folder != null) {
        folders.add(folder);
      }
    }
    return Frozen.list(folders);
  }

  /** A file's name, which starts from the policy's own folder if it is relative. */
  public static @Nullable Path file(@Nullable Node node, Path base) {
    String text = node == null ? null : node.text();
    if (node == null || text == null) {
      return null;
    }
    try {
      return resolve(base, text);
    } catch (InvalidPathException e) {
      node.complain("\"" + text + "\" is not a file name: " + e.getReason());
      return null;
    }
  }

  public static Path resolve(Path base, String name) {
    return base.resolve(name).normalize();
  }

  private static String advice(String text) {
    if (text.matches("(?s)/.*[^\\s/]\\s+/[^\\s/].*")) {
      return "if these are several paths, give each an entry of its own, with commas between";
    }
    String corrected = ("/" + text.replace('\\', '/')).replaceAll("\\s*/[\\s/]*", "/").trim();
    return Names.flaw(corrected, FoundIn.PATH) == null
        ? "did you mean \"" + corrected + "\"?"
        : "write it as /Folder/Subfolder";
  }
}
