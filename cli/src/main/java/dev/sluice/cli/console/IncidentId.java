package dev.sluice.cli.console;

import dev.sluice.cli.records.Query;
import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds a record's id in what someone has pasted from a page, a log or a mail. */
public final class IncidentId {

  /** Fewer would match by chance, and words such as "add" would count. */
  private static final int FEWEST_DIGITS = 6;

  private static final Pattern RUN =
      Pattern.compile(
          "(?<![0-9a-z])[0-9a-f]{" + FEWEST_DIGITS + "," + Query.ID_DIGITS + "}(?![0-9a-z])");

  private IncidentId() {}

  /** The id, or as much of it as is there, without label, quotes, line breaks or capitals. */
  public static String parse(String pasted) throws CannotRun {
    String plain =
        Normalizer.normalize(pasted, Normalizer.Form.NFKC)
            .replaceAll("\\p{Cf}", "")
            .toLowerCase(Locale.ROOT);
    String unwrapped = longestRun(plain.replaceAll("(?<=[0-9a-f])[\\s-]+(?=[0-9a-f])", ""));
    String id =
        Query.isWholeId(longestRun(plain)) || !Query.isWholeId(unwrapped)
            ? longestRun(plain)
            : unwrapped;
    if (id.isEmpty()) {
      throw new CannotRun(
          String.format(
              Locale.ROOT,
              "\"%s\" is not an incident id, which is %d of the digits 0-9 and a-f; give at least %d of them",
              pasted,
              Query.ID_DIGITS,
              FEWEST_DIGITS));
    }
    return id;
  }

  private static String longestRun(String text) {
    String longest = "";
    for (Matcher run = RUN.matcher(text); run.find(); ) {
      longest = run.group().length() > longest.length() ? run.group() : longest;
    }
    return longest;
  }
}
