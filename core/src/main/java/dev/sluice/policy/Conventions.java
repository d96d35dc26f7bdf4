package dev.sluice.policy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Collections.singletonList;

import dev.sluice.name.Fold;
import dev.sluice.name.Names;
import dev.sluice.yaml.Node;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How an application's requests name a program, as its policy and its profile state it. */
public final class Conventions {
  private final List<String> parameters;
  private final NameFormat format;
  private final List<SourceRule> sources = new ArrayList<>();
  private final @Nullable String path;
  private final List<String> open;
  private final List<String> forbidden;
  private final List<String> opaque;
  private final boolean refusesUnnamed;
  private final Dialect dialect;
  private final String dialectName;
  private final Charset charset;
  private final boolean judgesHandlers;
  private final boolean stated;

  Conventions(AppKeys app, List<Framework> frameworks) {
    parameters = parameters(app.holding("parameters").list("parameters"));
    format = NameFormat.PLAIN.with(app::get);
    if (!parameters.isEmpty()) {
      sources.add(new SourceRule(parameters, format));
    }
    List<Node> names = app.both("names");
    names.forEach(node -> sources.add(new SourceRule(node, format)));
    Node prefix = app.get("path");
    path = prefix == null ? null : PathReader.folder(prefix, prefix.text());
    open = PathReader.folders(app.both("open"));
    forbidden = forbidden(app.both("forbid"));
    opaque = parameters(app.both("opaque"));
    refusesUnnamed = app.either("unnamed", "refuse", "pass", false);
    dialectName = dialectName(app.get("dialect"), frameworks);
    Dialect chain = Dialect.PLAIN;
    for (Framework framework : frameworks) {
      chain = framework.dialectOf(app, dialectName.equals(framework.dialect()), chain);
    }
    dialect = chain;
    charset = charset(app.get("charset"));
    judgesHandlers = app.flag("handlers", false);
    stated =
        judgesHandlers
            || app.get("profile") != null
            || app.get("parameters") != null
            || prefix != null
            || !names.isEmpty();
  }

  private static List<String> parameters(List<Node> nodes) {
    Map<String, String> names = new LinkedHashMap<>();
    Texts.of(nodes).forEach(name -> names.putIfAbsent(Fold.of(name), name));
    return Frozen.list(names.values());
  }

  private static List<String> forbidden(List<Node> nodes) {
    for (Node node : nodes) {
      String key = node.isText() ? node.text() : null;
      if (key != null && key.matches("(?s).*\\*.+")) {
        node.complain("a * may only end a key, as in 'redirect:*'");
      }
    }
    return parameters(nodes);
  }

  private static String dialectName(@Nullable Node node, List<Framework> frameworks) {
    List<String> known = new ArrayList<>(singletonList("plain"));
    frameworks.stream().map(Framework::dialect).filter(Objects::nonNull).forEach(known::add);
    return Objects.toString(node == null ? null : node.choice(known), "plain");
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

  /** Whether the app has any of the keys that say where in a request names are. */
  public boolean isStated() {
    return stated;
  }

  public List<String> parameters() {
    return parameters;
  }

  /** The app's own {@code strip} and {@code base}. */
  public NameFormat format() {
    return format;
  }

  /** One for all of {@code parameters}, if there are any, and then each of {@code names}. */
  public List<SourceRule> sources() {
    return Collections.unmodifiableList(sources);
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

  /** Parameters that no request may have. One that ends in {@code *} is a prefix. */
  public List<String> forbidden() {
    return forbidden;
  }

  /** Parameters that name a program by an id, which no rule can judge. */
  public List<String> opaque() {
    return opaque;
  }

  /** Whether a program is the code that the container or a framework resolves a request to. */
  public boolean judgesHandlers() {
    return judgesHandlers;
  }

  /** Whether {@code open} lists programs, and not only URLs. */
  public boolean opensPrograms() {
    return judgesHandlers || dialect.opensPrograms();
  }

  public boolean refusesUnnamed() {
    return refusesUnnamed;
  }

  public Dialect dialect() {
    return dialect;
  }

  /** The value of {@code dialect}. */
  public String dialectName() {
    return dialectName;
  }

  /** For names in a body that declares no charset. */
  public Charset charset() {
    return charset;
  }
}
