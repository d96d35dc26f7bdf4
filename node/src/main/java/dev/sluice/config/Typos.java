package dev.sluice.config;

import static java.util.Objects.requireNonNull;

import dev.sluice.policy.Typo;
import dev.sluice.yaml.Node;
import dev.sluice.yaml.Problem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Collects the typos in one policy, each once. Harmless ones cannot crowd out those that open. */
final class Typos {
  private static final int MOST_OF_A_KIND = 500;

  private final String source;
  private final Map<String, Typo> found = new LinkedHashMap<>();
  private int harmless;

  /** While a profile is being read, the place where an app names it. */
  private @Nullable Node profile;

  Typos(String source) {
    this.source = source;
  }

  /** What is added from now on is in the profile that this node names. */
  void enterProfile(Node reference) {
    profile = reference;
  }

  List<Typo> byLine() {
    List<Typo> all = new ArrayList<>(found.values());
    all.sort(Comparator.comparingInt(typo -> typo.problem().line()));
    return all;
  }

  void checkAll(Node value, TextKind kind, boolean opens) {
    forEachText(value, node -> check(node, requireNonNull(node.text()), kind, opens));
  }

  static void forEachText(Node node, Consumer<Node> action) {
    if (node.isText()) {
      action.accept(node);
    } else if (!node.isNothing()) {
      (node.isList() ? node.list() : node.map()).forEach(inner -> forEachText(inner, action));
    }
  }

  /** Returns whether the text has a typo. */
  boolean check(Node node, String text, TextKind kind, boolean opens) {
    String typo = kind.typoIn(text);
    if (typo != null) {
      add(node, quote(text) + " " + typo, opens);
    }
    return typo != null;
  }

  void add(Node node, String message, boolean opens) {
    Problem problem =
        profile == null
            ? new Problem(source, node.line(), message)
            : new Problem(
                source,
                profile.line(),
                "in the profile " + profile.text() + ":" + node.line() + ": " + message);
    if ((opens ? found.size() - harmless : harmless) < MOST_OF_A_KIND
        && found.putIfAbsent(problem.toString(), new Typo(problem, opens)) == null
        && !opens) {
      harmless++;
    }
  }

  static String quote(String text) {
    return "\"" + text + "\"";
  }
}
