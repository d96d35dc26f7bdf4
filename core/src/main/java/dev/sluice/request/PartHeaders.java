package dev.sluice.request;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** The headers of one part, in each way that they can be read: by charset, folded and unfolded. */
final class PartHeaders {
  static final String DISPOSITION = "content-disposition";

  private static final Pattern FOLD = Pattern.compile("\r?\n[ \t]+");

  private final List<String> readings;

  /** The block has one character for each byte, and ends in a line break unless it is empty. */
  PartHeaders(String block, ValueDecoder decoder) {
    if (decoder.asciiIsPlain() && isPlain(block)) {
      readings = Collections.singletonList(block);

      return;
    }
    byte[] bytes = block.getBytes(ISO_8859_1);
    Set<String> texts = new LinkedHashSet<>();
    texts.add(block);
    texts.add(new String(bytes, UTF_8));
    decoder.charsets().forEach(charset -> texts.add(new String(bytes, charset)));
    readings = new ArrayList<>(texts);
    texts.stream().map(PartHeaders::unfold).filter(t -> !texts.contains(t)).forEach(readings::add);
  }

  /** Each reading is there folded and unfolded, at two bytes a character, and so are its values. */
  static long mostBytes(String block, ValueDecoder decoder) {
    return 8L * block.length() * (decoder.charsets().size() + 2);
  }

  static String unfold(String block) {
    return FOLD.matcher(block).replaceAll(" ");
  }

  /** Each different value of the header with this lower-case name. */
  Collection<String> values(String name) {

    Collection<String> values = Collections.emptyList();
    for (String text : readings) {
      int start = 0;
      while (start < text.length()) {
        int newline = text.indexOf('\n', start);
        int end = newline < 0 ? text.length() : newline;
        int value = valueStart(text, name, start, end);
        if (value >= 0) {
          values = with(values, text.substring(value, end).trim());
        }
        start = end + 1;
      }
    }
    return values;
  }

  /** Nearly every header has one value, which needs no hashing. */
  private static Collection<String> with(Collection<String> values, String value) {
    if (values.isEmpty()) {
      return Collections.singletonList(value);
    }
    Collection<String> more = values.size() == 1 ? new LinkedHashSet<>(values) : values;
    more.add(value);
    return more;
  }

  private static int valueStart(String text, String name, int start, int end) {
    int at = start;
    while (at < end && HeaderText.isBlank(text.charAt(at))) {
      at++;
    }
    int after = at + name.length();
    // The last letter tells the Content-* headers apart sooner than the first ones do.
    if (after >= end
        || (text.charAt(after - 1) | 0x20) != name.charAt(name.length() - 1)
        || !HeaderText.isAt(text, at, name)) {
      return -1;
    }
    int colon = HeaderText.afterBlanks(text, after);
    return colon < end && text.charAt(colon) == ':' ? colon + 1 : -1;
  }

  /** Printable ASCII in lines that are not folded. */
  private static boolean isPlain(String block) {
    char previous = 0;
    for (int i = 0; i < block.length(); i++) {
      char c = block.charAt(i);
      if (c > '~' || (c <= ' ' && (c == ' ' ? previous == '\n' : c != '\r' && c != '\n'))) {
        return false;
      }
      previous = c;
    }
    return true;
  }
}
