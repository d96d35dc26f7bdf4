package dev.sluice.config;

import dev.sluice.name.Fold;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Logins that a policy vouches for, to which an unknown one may be suspiciously close. */
public final class KnownLogins {
  /** Keeps a policy with very many unlisted people from taking time by the square. */
  private static final long MOST_COMPARISONS = 20_000_000;

  private static final Pattern BETWEEN_WORDS = Pattern.compile("[\\s,._-]+");

  private final Map<String, String> byFolded = new LinkedHashMap<>();
  private final Map<String, String> byAccount = new HashMap<>();
  private final Map<String, String> byWords = new HashMap<>();
  private long comparisons;

  public void add(String login) {
    byFolded.putIfAbsent(Fold.of(login), login);
    byAccount.putIfAbsent(account(login), login);
    byWords.putIfAbsent(wordsOf(login), login);
  }

  public boolean has(String login) {
    return byFolded.containsKey(Fold.of(login));
  }

  /**
   * What someone who wrote this unknown login probably meant, as a policy would write it; or null.
   */
  public @Nullable String meantBy(String login) {
    List<String> words = Arrays.asList(login.split("[\\s,;&+/]+(and )?"));
    if (words.size() > 1 && words.stream().allMatch(this::has)) {
      return "user:" + String.join(", user:", words);
    }
    // YAML starts a comment only after a blank.
    String meant = byAccount.get(account(login.replaceFirst("(?s)(?<=.)#.*", "")));
    meant = meant == null ? byAccount.get(account(login)) : meant;
    meant = meant == null ? byWords.get(wordsOf(login)) : meant;
    if (meant == null && (comparisons += byFolded.size()) < MOST_COMPARISONS) {
      String typed = Fold.of(login);
      meant =
          byFolded.keySet().stream()
              .filter(known -> isOneTypoFrom(typed, known))
              .findFirst()
              .map(byFolded::get)
              .orElse(null);
    }
    return meant == null ? null : "user:" + meant;
  }

  /** The same whatever their order, and whatever stands between them. */
  private static String wordsOf(String login) {
    String[] words = BETWEEN_WORDS.split(Fold.of(login));
    Arrays.sort(words);
    return String.join(" ", words).trim();
  }

  /** Without a domain or accents. */
  private static String account(String login) {
    int at = login.indexOf('@');
    String name = login.substring(0, at < 0 ? login.length() : at);
    name = Fold.loosely(name.substring(name.lastIndexOf('\\') + 1));
    return Fold.isAscii(name, 0, name.length())
        ? name
        : Normalizer.normalize(name, Normalizer.Form.NFD).replaceAll("\\p{M}", "");
  }

  /** One letter added, dropped, changed or swapped. Numbered accounts differ so on purpose. */
  static boolean isOneTypoFrom(String typed, String known) {
    if (Math.abs(typed.length() - known.length()) > 1) {
      return false;
    }
    int from = 0;
    while (from < typed.length()
        && from < known.length()
        && typed.charAt(from) == known.charAt(from)) {
      from++;
    }
    int typedEnd = typed.length();
    int knownEnd = known.length();
    while (typedEnd > from
        && knownEnd > from
        && typed.charAt(typedEnd - 1) == known.charAt(knownEnd - 1)) {
      typedEnd--;
      knownEnd--;
    }
    if (typedEnd - from > 2 || knownEnd - from > 2) {
      return false;
    }
    String mine = typed.substring(from, typedEnd);
    String theirs = known.substring(from, knownEnd);
    boolean typo =
        Math.max(mine.length(), theirs.length()) == 1
            || mine.equals(new StringBuilder(theirs).reverse().toString());
    return typo && !(mine + theirs).chars().allMatch(Character::isDigit);
  }
}
