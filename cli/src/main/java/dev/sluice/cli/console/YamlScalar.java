package dev.sluice.cli.console;

import dev.sluice.text.Escapes;
import java.util.Collection;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Writes names, keys and lists so that YAML reads them back unchanged, with quotes only where they
 * are needed.
 */
public final class YamlScalar {
  private static final Pattern PLAIN =
      Pattern.compile(
          "(?!(?i:null|true|false|yes|no|on|off)$)(user:)?[\\p{L}/_][\\p{L}\\d/ _.()@+-]*(?<! )");

  private static final int LONGEST_PLAIN_KEY = 1000;
  private static final int WIDTH = 80;

  private YamlScalar() {}

  public static String of(String text) {
    if (PLAIN.matcher(text).matches()) {
      return text;
    }
    boolean visible = Escapes.terminal(text).equals(text);
    return visible ? "'" + text.replace("'", "''") + "'" : Escapes.json(text);
  }

  /** The items on one line, with commas but without brackets. */
  public static String joined(Collection<String> items) {
    return items.stream().map(YamlScalar::of).collect(Collectors.joining(", "));
  }

  /** A key of a top-level section, with its colon. YAML wants a very long one announced. */
  public static String key(String text) {
    String key = of(text);
    return key.length() > LONGEST_PLAIN_KEY ? "  ? " + key + "\n  :" : "  " + key + ":";
  }

  /** In brackets, over as many lines as it takes. */
  public static String list(Collection<?> items) {
    StringBuilder list = new StringBuilder("[");
    int lineStart = 0;
    for (Object item : items) {
      String text = of(item.toString());
      if (list.length() > 1) {
        boolean fits = list.length() - lineStart + text.length() < WIDTH;
        lineStart = fits ? lineStart : list.length();
        list.append(fits ? ", " : ",\n        ");
      }
      list.append(text);
    }
    return list.append(']').toString();
  }
}
