package dev.sluice.yaml;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A map with a fixed set of keys. Any other key is reported, with the likely intention. */
public final class Section {
  private static final Pattern SIZE = Pattern.compile("(?i)([0-9]{1,12}) ?(?:([KMGT])I?)?B?");

  private final Node node;
  private final List<Node> members;

  Section(Node node, List<Node> members, List<String> keys) {
    this.node = node;
    this.members = members;
    for (Node member : members) {
      if (!keys.contains(member.key())) {
        member.complainOfSpelling(
            "unknown key \"" + member.key() + "\" in " + node.subject(),
            member.key(),
            keys,
            "the keys here are " + String.join(", ", keys));
      }
    }
  }

  public @Nullable Node get(String key) {
    for (Node member : members) {
      if (member.key().equals(key)) {
        return member;
      }
    }
    return null;
  }

  public boolean has(String key) {
    return get(key) != null;
  }

  /** Complains if the key is missing, and shows the example as the fix. */
  public @Nullable Node require(String key, String example) {
    Node member = get(key);
    if (member == null && node.isMap()) {
      node.complain(node.subject() + " needs \"" + key + "\"; add " + key + ": " + example);
    }
    return member;
  }

  /** The text, or an empty string after a complaint. */
  public String requireText(String key, String example) {
    Node member = require(key, example);
    String text = member == null ? null : member.text();
    return text == null ? "" : text;
  }

  public @Nullable String text(String key) {
    Node member = get(key);
    return member == null ? null : member.text();
  }

  public List<Node> list(String key) {
    Node member = get(key);
    return member == null ? Collections.emptyList() : member.list();
  }

  public List<Node> map(String key) {
    Node member = get(key);
    return member == null ? Collections.emptyList() : member.map();
  }

  /** A section within this one, which is empty if the key is missing. */
  public Section section(String key, List<String> keys) {
    Node member = get(key);
    return member == null ? new Section(node, Collections.emptyList(), keys) : member.section(keys);
  }

  /** Whether the key holds the word {@code yes} rather than the word {@code no}. */
  public boolean either(String key, String yes, String no, boolean fallback) {
    Node member = get(key);
    String word = member == null ? null : member.choice(Arrays.asList(yes, no));
    return word == null ? fallback : word.equals(yes);
  }

  public boolean flag(String key, boolean fallback) {
    return either(key, "true", "false", fallback);
  }

  /** A number of bytes, such as {@code 50MB}. Units are powers of 1,024. */
  public long size(String key, long fallback) {
    Node member = get(key);
    String text = member == null ? null : member.text();
    if (member == null || text == null) {
      return fallback;
    }
    Matcher size = SIZE.matcher(text);
    if (size.matches()) {
      String unit = size.group(2) == null ? " " : size.group(2).toUpperCase(Locale.ROOT);
      int shift = 10 * " KMGT".indexOf(unit);
      long count = Long.parseLong(size.group(1));
      if (count > 0 && count <= Long.MAX_VALUE >> shift) {
        return count << shift;
      }
    }
    member.complain("\"" + key + "\" cannot be \"" + text + "\"; use a size such as 50MB or 2GB");
    return fallback;
  }
}
