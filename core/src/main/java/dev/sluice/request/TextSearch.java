package dev.sluice.request;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.util.List;
import java.util.stream.Collectors;

/** Looks for words in a text that no strict parser reads, however they are escaped or padded. */
final class TextSearch {
  private static final int ESCAPE_DIGITS = 4;

  private TextSearch() {}

  /**
   * Whether the text holds one of the words, in any case. An empty word is in every text.
   *
   * @param followers one of which must follow the word; any character may if this is empty
   */
  static boolean finds(Reader text, List<String> words, String followers) throws IOException {
    List<String> wanted = words.stream().map(TextSearch::significant).collect(Collectors.toList());
    if (wanted.contains("")) {
      return true;
    }
    int longest = wanted.stream().mapToInt(String::length).max().orElse(0);
    PushbackReader in = new PushbackReader(new BufferedReader(text), ESCAPE_DIGITS);
    StringBuilder recent = new StringBuilder();
    for (int c = next(in); c >= 0; c = next(in)) {
      if (isPadding(c)) {
        continue;
      }
      if ((followers.isEmpty() || followers.indexOf(c) >= 0) && endsWithAny(recent, wanted)) {
        return true;
      }
      recent.append(lowerCase(c));
      if (recent.length() > 2 * longest) {
        recent.delete(0, longest);
      }
    }
    return false;
  }

  private static String significant(String word) {
    StringBuilder kept = new StringBuilder();
    word.chars().filter(c -> !isPadding(c)).forEach(c -> kept.append(lowerCase(c)));
    return kept.toString();
  }

  /** Not NUL, which is half of each character when UTF-16 is read as bytes. */
  private static boolean isPadding(int c) {
    return (c > 0 && c <= ' ') || c == '"' || c == '\'';
  }

  private static char lowerCase(int c) {
    return Character.toLowerCase(Character.toUpperCase((char) c));
  }

  private static boolean endsWithAny(StringBuilder recent, List<String> words) {
    for (String word : words) {
      int from = recent.length() - word.length();
      if (from >= 0 && recent.indexOf(word, from) == from) {
        return true;
      }
    }
    return false;
  }

  /** The next character, with JavaScript's escapes undone. */
  private static int next(PushbackReader in) throws IOException {
    int c = in.read();
    if (c != '\\') {
      return c;
    }
    int kind = in.read();
    if (kind == 'u' || kind == 'x') {
      return number(in, 16, kind == 'u' ? ESCAPE_DIGITS : 2, kind);
    }
    if (kind >= '0' && kind <= '7') {
      in.unread(kind);
      return number(in, 8, 3, kind);
    }
    return kind;
  }

  /** Parsers that leave this to {@code Integer.parseInt} also take a plus sign for a digit. */
  private static int number(PushbackReader in, int radix, int digits, int otherwise)
      throws IOException {
    int value = 0;
    for (int i = 0; i < digits; i++) {
      int c = in.read();
      int digit = c == '+' ? 0 : Character.digit(c, radix);
      if (digit < 0) {
        if (c >= 0) {
          in.unread(c);
        }
        return i == 0 ? otherwise : value;
      }
      value = value * radix + digit;
    }
    return value;
  }
}
