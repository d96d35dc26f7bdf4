package dev.sluice.cli.sas;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.name.Fold;
import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What mail, word processors and spreadsheets do to text on its way into a table. */
final class Cells {
  /** Not the ideographic space, which is usual in Japanese names. */
  private static final Pattern ODD_BLANK = Pattern.compile("[\\p{Z}&&[^ \\u3000]]");

  /** Not the two joiners, which are part of the spelling in Persian and in Indic scripts. */
  private static final Pattern INVISIBLE = Pattern.compile("[\\p{Cf}&&[^\\u200c\\u200d]]");

  /** Cyrillic and Greek letters, and the Latin ones that they look like. */
  private static final String LOOKALIKES = "АВЕКМНОРСТХІЈЅаеорсухіјѕΑΒΕΖΗΙΚΜΝΟΡΤΥΧον";

  private static final String LATIN = "ABEKMHOPCTXIJSaeopcyxijsABEZHIKMNOPTYXov";

  private static final Pattern NOT_ASCII = Pattern.compile("\\P{ASCII}+");

  private Cells() {}

  /** Undoes what nobody types on purpose: odd blanks, invisible marks and decomposed accents. */
  static String clean(String cell) {
    if (Fold.isAscii(cell, 0, cell.length())) {
      return cell;
    }
    String visible = ODD_BLANK.matcher(INVISIBLE.matcher(cell).replaceAll("")).replaceAll(" ");
    return Normalizer.normalize(visible, Normalizer.Form.NFC).trim();
  }

  /**
   * The same for names that differ only in case, quotes, dashes, width, alphabet, encoding or the
   * number of blanks. Any of these may be the true spelling, so it cannot be chosen here.
   */
  static String likeness(String name) {
    if (Fold.isAscii(name, 0, name.length()) && !name.contains("  ") && name.indexOf('`') < 0) {
      return Fold.of(name);
    }
    String typed =
        inLatin(name)
            .replaceAll("[‘’‚‛ʼ´`′]", "'")
            .replaceAll("[“”„″]", "\"")
            .replaceAll("[\\p{Pd}−]", "-")
            .replaceAll("[\\p{Cf}\\ufe00-\\ufe0f]", "");
    return Fold.of(Normalizer.normalize(typed, Normalizer.Form.NFKC).replaceAll(" +", " "));
  }

  @SuppressWarnings("JdkObsolete") // Java 8 replaces only into a StringBuffer
  private static String inLatin(String name) {
    StringBuffer decoded = new StringBuffer();
    Matcher run = NOT_ASCII.matcher(name);
    while (run.find()) {
      run.appendReplacement(decoded, Matcher.quoteReplacement(redecoded(run.group())));
    }
    char[] letters = run.appendTail(decoded).toString().toCharArray();
    for (int i = 0; i < letters.length; i++) {
      int at = LOOKALIKES.indexOf(letters[i]);
      letters[i] = at < 0 ? letters[i] : LATIN.charAt(at);
    }
    return new String(letters);
  }

  /** Undoes a reading of UTF-8 as Windows-1252 or Latin-1, if the name can have come from one. */
  private static String redecoded(String name) {
    for (Charset wrong : Arrays.asList(Charset.forName("windows-1252"), ISO_8859_1)) {
      String right = new String(name.getBytes(wrong), UTF_8);
      if (new String(right.getBytes(UTF_8), wrong).equals(name)) {
        return right;
      }
    }
    return name;
  }

  /** In quotes, with every character that could be mistaken spelt out. */
  static String show(String name) {
    return name.chars()
        .mapToObj(c -> String.format(Locale.ROOT, c < 0x80 ? "%c" : "<U+%04X>", c))
        .collect(Collectors.joining("", "\"", "\""));
  }

  static String twoSpellings(String one, String other) {
    return show(one)
        + " and "
        + show(other)
        + " look like one name spelt in two ways; use one spelling in all the tables";
  }
}
