package dev.sluice.request;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Every name that some parser could give a part, from the value of its Content-Disposition. */
final class PartNames {
  private static final String NAME = "name";

  /** A parameter's name ends in {@code *} for RFC 2231's charset, or {@code *1} if continued. */
  private static final Pattern ASSIGNMENT = Pattern.compile("(\\*\\d*\\*?)?[\\s\\p{Z}\\p{Cc}]*=");

  private PartNames() {}

  static Set<String> in(String disposition) throws UnreadableRequest {
    Set<String> names = new LinkedHashSet<>();
    boolean formData = HeaderText.contains(disposition, "form-data");
    boolean quotedSeen = false;
    int seen = 0;
    Matcher assignment = ASSIGNMENT.matcher(disposition);
    for (int at = HeaderText.find(disposition, NAME, 0);
        at >= 0;
        at = HeaderText.find(disposition, NAME, at + 1)) {
      if (!assignment.region(at + NAME.length(), disposition.length()).lookingAt()) {
        continue;
      }
      if (++seen > Limits.NAMES_OF_A_PART) {
        throw UnreadableRequest.pastLimit("a part", Limits.NAMES_OF_A_PART, "names");
      }
      String suffix = assignment.group(1);
      String rest = disposition.substring(HeaderText.afterBlanks(disposition, assignment.end()));
      boolean quoted = suffix == null && disposition.startsWith("=\"", at + NAME.length());
      if (!disposition.regionMatches(true, at - "file".length(), "file", 0, "file".length())) {
        addName(suffix, rest, names);
      } else if (formData && suffix == null && (seen == 1 || (quoted && !quotedSeen))) {
        // Parsers that search for name=" find it in filename=" if that comes first.
        addSpellings(rest, names);
      }
      quotedSeen |= quoted;
    }
    return names;
  }

  private static void addName(@Nullable String suffix, String rest, Set<String> names)
      throws UnreadableRequest {
    if (suffix == null) {
      addSpellings(rest, names);
      if (upTo(rest, 0, ";").contains("=?") && rest.contains("?=")) {
        names.add(EncodedNames.decodeWords(rest));
      }
    } else if (suffix.equals("*")) {
      names.add(EncodedNames.decodeExtended(rest));
    } else {
      throw UnreadableRequest.because("a part's name is given in pieces");
    }
  }

  /** To the next semicolon, as a splitting parser reads it, and as a quoted string or a token. */
  private static void addSpellings(String rest, Set<String> names) {
    String exact = rest.startsWith("\"") ? upTo(rest, 1, "\"") : upTo(rest, 0, "; \t,(\"");
    for (String spelling : Arrays.asList(exact, upTo(rest, 0, ";"))) {
      String bare = HeaderText.unquote(spelling);
      names.add(bare);
      if (bare.indexOf('%') >= 0) {
        byte[] bytes = bare.getBytes(UTF_8);
        names.add(new String(Percent.decodeLeniently(bytes, 0, bytes.length), UTF_8));
      }
    }
  }

  private static String upTo(String text, int from, String stops) {
    return text.substring(from, HeaderText.until(text, from, stops));
  }
}
