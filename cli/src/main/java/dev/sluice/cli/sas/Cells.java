package dev.sluice.cli.sas;

import dev.sluice.name.Fold;
import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/** What mail, word processors and spreadsheets do to text on its way into a table. */
final class Cells {
  /** Not the ideographic space, which is usual in Japanese names. */
  private static final Pattern ODD_BLANK = Pattern.compile("[\\p{Z}&&[^ \\u3000]]");

  /** Not the two joiners, which are part of the spelling in Persian and in Indic scripts. */
  private static final Pattern INVISIBLE = Pattern.compile("[\\p{Cf}&&[^\\u200c\\u200d]]");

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
   * The same for names that differ only in case, quotes, dashes, width or the number of blanks. Any
   * of these may be the true spelling, so it cannot be chosen here.
   */
  static String likeness(String name) {
    if (Fold.isAscii(name, 0, name.length()) && !name.contains("  ") && name.indexOf('`') < 0) {
      return Fold.of(name);
    }
    String typed =
        name.replaceAll("[‘’‚‛ʼ´`′]", "'")
            .replaceAll("[“”„″]", "\"")
            .replaceAll("[\\p{Pd}−]", "-")
            .replaceAll("[\\p{Cf}\\ufe00-\\ufe0f]", "");
    return Fold.of(Normalizer.normalize(typed, Normalizer.Form.NFKC).replaceAll(" +", " "));
  }

  /** In quotes, with every character that could be mistaken spelt out. */
  static String show(String name) {
    StringBuilder spelt = new StringBuilder();
    name.chars()
        .forEach(
            c ->
                spelt.append(
                    c < 0x80
                        ? String.valueOf((char) c)
                        : String.format(Locale.ROOT, "<U+%04X>", c)));
    return "\"" + spelt + "\"";
  }

  static String twoSpellings(String one, String other) {
    return show(one)
        + " and "
        + show(other)
        + " look like one name spelt in two ways; use one spelling in all the tables";
  }
}
