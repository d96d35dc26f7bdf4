package dev.sluice.name;

import java.io.UnsupportedEncodingException;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * What else a segment can turn into on its way to the program. An application that hands a name to
 * a request dispatcher has it cut at {@code ;}, {@code ?} or {@code #} and decoded once more, and
 * Windows drops dots from the end of a file's name.
 */
public final class Aliases {
  private static final int MOST_CHANGES = 3;
  private static final List<UnaryOperator<String>> CHANGES =
      Arrays.asList(
          text -> before(';', text),
          text -> before('?', text),
          text -> before('#', text),
          Aliases::decoded,
          Aliases::withoutLastDots);

  private Aliases() {}

  /** False, without allocating, for a segment that can be read in only one way. */
  public static boolean mayExist(String name, int from, int to) {
    for (int i = from; i < to; i++) {
      char c = name.charAt(i);
      if (c >= 0x80 || c == ';' || c == '?' || c == '#' || c == '%' || c == '+') {
        return true;
      }
    }
    return name.charAt(to - 1) == '.';
  }

  /** The segment itself comes first. */
  public static Set<String> of(String segment) {
    Set<String> readings = new LinkedHashSet<>();
    readings.add(segment);
    int known = 0;
    for (int round = 0; round < MOST_CHANGES && readings.size() > known; round++) {
      known = readings.size();
      for (String text : new ArrayList<>(readings)) {
        CHANGES.forEach(change -> readings.add(change.apply(text)));
      }
    }
    return readings;
  }

  private static String before(char mark, String text) {
    int at = text.indexOf(mark);
    return at < 0 ? text : text.substring(0, at);
  }

  /** As a form decodes it; unchanged if it is not validly encoded. */
  public static String decoded(String text) {
    try {
      return URLDecoder.decode(text, "UTF-8");
    } catch (IllegalArgumentException | UnsupportedEncodingException notEncoded) {
      return text;
    }
  }

  private static String withoutLastDots(String text) {
    int end = text.length();
    while (end > 0 && text.charAt(end - 1) == '.') {
      end--;
    }
    return text.substring(0, end);
  }
}
