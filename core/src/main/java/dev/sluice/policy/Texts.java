package dev.sluice.policy;

import dev.sluice.yaml.Node;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads keys that take one text or a list of them. */
final class Texts {
  private Texts() {}

  static List<Node> nodes(@Nullable Node node) {
    if (node == null) {
      return Collections.emptyList();
    }
    return node.isList() ? node.list() : Collections.singletonList(node);
  }

  static List<String> of(@Nullable Node node) {
    return of(nodes(node));
  }

  static List<String> of(List<Node> nodes) {
    Set<String> texts = new LinkedHashSet<>();
    for (Node node : nodes) {
      String text = node.text();
      if (text != null) {
        texts.add(text);
      }
    }
    return Frozen.list(texts);
  }
}
