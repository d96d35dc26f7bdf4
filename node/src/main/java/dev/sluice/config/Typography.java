package dev.sluice.config;

import dev.sluice.name.Fold;
import java.text.Normalizer;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What keyboards, word processors and mail do to a name, mostly without its looking any different.
 */
public final class Typography {
  private static final String CURLY_QUOTES =
      "\u2018\u2019\u201a\u201b\u201c\u201d\u201e\u00ab\u00bb\u2039\u203a\u2032\u2033\u00b4\u02bc";
  private static final String DASHES = "\u2010\u2011\u2012\u2013\u2014\u2015\u2212";

  /** Letters and marks that draw nothing. */
  private static final String BLANK_LETTERS = "\u034f\u115f\u1160\u2800\u3164\uffa0";

  /** UTF-8 that was read as Windows-1252. */
  private static final Pattern MISREAD =
      Pattern.compile(
          "[\u00c2\u00c3][\u0080-\u00bf\u0152-\u0192\u2013-\u2122]|\u00e2\u20ac|\ufffd");

  private Typography() {}

  /** Completes a sentence about the text, with the remedy; null if nothing is odd. */
  public static @Nullable String typoIn(String text) {
    if (text.contains("  ") || text.contains("\t") || text.contains("\n")) {
      return "has several blanks in a row, or a line break; type one space";
    }
    if (Fold.isAscii(text, 0, text.length())) {
      return null;
    }
    if (MISREAD.matcher(text).find()) {
      return "looks like text that was saved in another encoding; type its accents again";
    }
    for (int c : text.codePoints().toArray()) {
      String typo = typoOf(c);
      if (typo != null) {
        return String.format(Locale.ROOT, typo, String.format(Locale.ROOT, "U+%04X", c));
      }
    }
    if (!Normalizer.isNormalized(text, Normalizer.Form.NFC)) {
      return "has an accent that is stored apart from its letter, as from a Mac's file name; type it again";
    }
    return Stream.of(text.split("\\P{L}+")).anyMatch(Typography::mixesAlphabets)
        ? "mixes Latin letters with Greek or Cyrillic ones that look alike; type it again"
        : null;
  }

  private static @Nullable String typoOf(int c) {
    if (c != ' ' && (Character.isSpaceChar(c) || Character.isWhitespace(c))) {
      return "has a no-break or other special space (%s); type a plain space";
    }
    if (Character.getType(c) == Character.FORMAT
        || BLANK_LETTERS.indexOf(c) >= 0
        || (c >= 0xFE00 && c <= 0xFE0F)) {
      return "has an invisible character (%s); type it again";
    }
    if (CURLY_QUOTES.indexOf(c) >= 0) {
      return "has a typographic quote (%s), which is part of the name; type ' or leave it out";
    }
    if (DASHES.indexOf(c) >= 0) {
      return "has a typographic dash (%s); type -";
    }
    String plain = Normalizer.normalize(new String(Character.toChars(c)), Normalizer.Form.NFKC);
    boolean standsIn = c >= 0x2000 && Fold.isAscii(plain, 0, plain.length());
    return standsIn
        ? "has %s, a ligature or wide form of \""
            + plain.replace("%", "%%")
            + "\"; type that instead"
        : null;
  }

  private static boolean mixesAlphabets(String word) {
    Set<Character.UnicodeScript> scripts = EnumSet.noneOf(Character.UnicodeScript.class);
    word.codePoints().forEach(c -> scripts.add(Character.UnicodeScript.of(c)));
    return scripts.contains(Character.UnicodeScript.LATIN)
        && (scripts.contains(Character.UnicodeScript.CYRILLIC)
            || scripts.contains(Character.UnicodeScript.GREEK));
  }
}
