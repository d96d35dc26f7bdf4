package dev.sluice.text;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds what someone probably meant to write. */
public final class Spelling {
  private Spelling() {}

  /** The candidate within a few typos of the word, if there is one. */
  public static @Nullable String nearest(String word, Iterable<String> candidates) {
    String typed = word.toLowerCase(Locale.ROOT);
    int limit = Math.max(1, Math.min(3, (typed.length() + 1) / 3)) + 1;
    String nearest = null;
    for (String candidate : candidates) {
      if (Math.abs(candidate.length() - typed.length()) < limit) {
        int typos = typos(typed, candidate.toLowerCase(Locale.ROOT));
        if (typos < limit) {
          limit = typos;
          nearest = candidate;
        }
      }
    }
    return nearest;
  }

  /** Insertions, deletions, changes and swaps of neighbours. */
  private static int typos(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int change = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(change, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
