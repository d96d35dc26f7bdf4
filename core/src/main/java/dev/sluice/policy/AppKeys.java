package dev.sluice.policy;

import dev.sluice.yaml.Node;
import dev.sluice.yaml.Section;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An app's own keys, over those of its profile. */
public final class AppKeys {
  private final Section own;
  private final @Nullable Section profile;

  AppKeys(Section own, @Nullable Section profile) {
    this.own = own;
    this.profile = profile;
  }

  /** The section whose value for the key counts. */
  Section holding(String key) {
    return profile == null || own.has(key) ? own : profile;
  }

  public @Nullable Node get(String key) {
    return holding(key).get(key);
  }

  public boolean either(String key, String yes, String no, boolean fallback) {
    return holding(key).either(key, yes, no, fallback);
  }

  /** The value of a key that takes one text or a list of them. */
  public List<String> texts(String key) {
    Node node = get(key);
    List<String> texts = new ArrayList<>();
    // Any mistake in it is for its own reader to report.
    Texts.nodes(node).stream()
        .filter(Node::isText)
        .forEach(item -> texts.add(String.valueOf(item.text())));
    return texts;
  }

  public boolean flag(String key, boolean fallback) {
    return holding(key).flag(key, fallback);
  }

  /** The items of both lists, so that to add one never drops what the profile guards. */
  List<Node> both(String key) {
    List<Node> items =
        new ArrayList<>(profile == null ? Collections.emptyList() : profile.list(key));
    items.addAll(own.list(key));
    return items;
  }
}
