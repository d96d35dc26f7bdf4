package dev.sluice.policy;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.name.Dialect;
import dev.sluice.name.Fold;
import dev.sluice.name.Names;
import dev.sluice.yaml.Node;
import dev.sluice.yaml.Section;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How an application's requests name a program. */
public final class Naming {
  private final List<String> parameters;
  private final @Nullable String base;
  private final @Nullable String path;
  private final List<String> open;
  private final boolean refusesUnnamed;
  private final Dialect dialect;
  private final boolean hasSasParameters;
  private final Charset charset;
  private final boolean stated;

  Naming(Section app, Profile profile) {
    parameters = app.has("parameters") ? parameters(app.list("parameters")) : profile.parameters;
    Node folder = app.get("base");
    base = folder == null ? null : PathReader.folder(folder, folder.text());
    Node prefix = app.get("path");
    path = prefix == null ? profile.path : PathReader.folder(prefix, prefix.text());
    open = PathReader.folders(app.list("open"));
    refusesUnnamed = app.either("unnamed", "refuse", "pass", profile == Profile.SAS9_REST);
    dialect = profile.dialect;
    hasSasParameters = profile == Profile.SAS9;
    charset = charset(app.get("charset"));
    stated = app.has("profile") || app.has("parameters") || app.has("path");
  }

  private static List<String> parameters(List<Node> nodes) {
    Map<String, String> names = new LinkedHashMap<>();
    for (Node node : nodes) {
      String name = node.text();
      if (name != null) {
        names.putIfAbsent(Fold.of(name), name);
      }
    }
    return Frozen.list(names.values());
  }

  private static Charset charset(@Nullable Node node) {
    String name = node == null ? null : node.text();
    if (node == null || name == null) {
      return UTF_8;
    }
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      node.complainOfSpelling(
          "no charset \"" + name + "\"",
          name,
          Charset.availableCharsets().keySet(),
          "use one such as UTF-8, ISO-8859-1 or windows-1252");
      return UTF_8;
    }
  }

  /** Whether the app has any of the keys that say where names are. */
  public boolean isStated() {
    return stated;
  }

  public List<String> parameters() {
    return parameters;
  }

  /** The folder that is put before each name in a parameter, if any is. */
  public @Nullable String base() {
    return base;
  }

  /** The name that a parameter's value stands for. It may still be malformed. */
  public String nameOf(String value) {
    String name = dialect.canonical(value);
    return base == null ? name : Names.child(base, name);
  }

  /** The prefix below which the URL path is a name, if it is one at all. */
  public @Nullable String path() {
    return path;
  }

  /** URL paths that, with all beneath them, name nothing. */
  public List<String> open() {
    return open;
  }

  /** Exact case only: to treat a doubtful path as open would be to fail open. */
  public boolean isOpen(String path) {
    for (int i = 0; i < open.size(); i++) {
      // As a prefix, "/" would open the whole application. It means the start page.
      if (open.get(i).equals("/") ? path.length() <= 1 : Names.isWithin(path, open.get(i), false)) {
        return true;
      }
    }
    return false;
  }

  public boolean refusesUnnamed() {
    return refusesUnnamed;
  }

  public Dialect dialect() {
    return dialect;
  }

  /** Whether {@code _reportid}, {@code _job} and {@code _sessionid} mean what they do in SAS. */
  public boolean hasSasParameters() {
    return hasSasParameters;
  }

  /** For names in a body that declares no charset. */
  public Charset charset() {
    return charset;
  }
}
