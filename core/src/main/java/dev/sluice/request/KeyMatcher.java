package dev.sluice.request;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The keys whose values name a program, and every spelling that could be taken for one. */
final class KeyMatcher {
  static final int NONE = -1;

  /** The field {@code _charset_}, in which a form names its own charset. */
  static final int CHARSET = -2;

  private static final String CHARSET_FIELD = "_charset_";
  private static final int MOST_MARKS = 64;

  private final String[] folded;
  private final int longest;
  private final int flags;
  private final boolean[] prefixes;

  /** The first few keys are flags: only their presence counts, and one may end in {@code *}. */
  KeyMatcher(List<String> keys, int flags) {
    this.flags = flags;
    this.folded = new String[keys.size()];
    this.prefixes = new boolean[keys.size()];
    for (int i = 0; i < folded.length; i++) {
      String key = keys.get(i);
      prefixes[i] = i < flags && key.endsWith("*");
      folded[i] = fold(prefixes[i] ? key.substring(0, key.length() - 1) : key);
    }
    this.longest = Arrays.stream(folded).mapToInt(String::length).max().orElse(0);
  }

  boolean isFlag(int key) {
    return key >= 0 && key < flags;
  }

  /** The index of the key that this text spells, or {@link #CHARSET} or {@link #NONE}. */
  int match(String text) {
    String candidate = fold(text);
    for (int i = 0; i < folded.length; i++) {
      if (prefixes[i] ? candidate.startsWith(folded[i]) : folded[i].equals(candidate)) {
        return i;
      }
    }
    return candidate.equals(CHARSET_FIELD) ? CHARSET : NONE;
  }

  /** The same without allocation, for ASCII that holds no blank and no control character. */
  int matchPlain(byte[] bytes, int from, int length) {
    for (int i = 0; i < folded.length; i++) {
      int compared = prefixes[i] ? Math.min(length, folded[i].length()) : length;
      if (spells(bytes, from, compared, folded[i])) {
        return i;
      }
    }
    return spells(bytes, from, length, CHARSET_FIELD) ? CHARSET : NONE;
  }

  /** Whether a text that starts like this is so padded that it might yet turn out to be a key. */
  boolean mayBegin(String start) {
    int cutEscapeLength = 6;
    String text = fold(start);
    return fold(text.substring(0, Math.max(0, text.length() - cutEscapeLength))).length()
        <= longest;
  }

  private static boolean spells(byte[] bytes, int from, int length, String key) {
    if (length != key.length()) {
      return false;
    }
    for (int i = 0; i < length; i++) {
      int b = bytes[from + i];
      if ((b >= 'A' && b <= 'Z' ? b + ('a' - 'A') : b) != key.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** Equal for texts that trimming, any change of case or normalization could make equal. */
  static String fold(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > '~') {
        return hasManyMarks(text) ? text.trim().toLowerCase(Locale.ROOT) : foldUnicode(text);
      }
    }
    return text.trim().toLowerCase(Locale.ROOT);
  }

  /** No key has so many, and normalizing takes time by the square of their number. */
  private static boolean hasManyMarks(String text) {
    return text.codePoints().filter(KeyMatcher::isMark).count() > MOST_MARKS;
  }

  private static boolean isMark(int codePoint) {
    int type = Character.getType(codePoint);
    return type == Character.NON_SPACING_MARK || type == Character.COMBINING_SPACING_MARK;
  }

  private static String foldUnicode(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC)
        .replace("\ufeff", "") // a byte-order mark
        .replace('İ', 'i')
        .toLowerCase(Locale.ROOT)
        .toUpperCase(Locale.ROOT)
        .toLowerCase(Locale.ROOT)
        .trim();
  }
}
