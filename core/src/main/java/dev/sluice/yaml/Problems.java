package dev.sluice.yaml;

import dev.sluice.text.Spelling;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Collects the mistakes in one file, so that one run reports them all. */
public final class Problems {
  /** A suggestion searches every candidate, which is too slow for thousands of mistakes. */
  private static final int MOST_SUGGESTIONS = 200;

  /** An alias repeats its mistakes, and millions of them would fill the heap. */
  private static final int MOST_PROBLEMS = 10_000;

  private final String file;
  private final List<Problem> found = new ArrayList<>();

  public Problems(String file) {
    this.file = file;
  }

  public void add(int line, String message) {
    if (found.size() < MOST_PROBLEMS) {
      found.add(new Problem(file, line, message));
    } else if (found.size() == MOST_PROBLEMS) {
      found.add(new Problem(file, line, "there are more mistakes, which are not listed"));
    }
  }

  /** Adds the message with the likely intention, or else with the given advice. */
  public void addMisspelt(
      int line, String message, String word, Iterable<String> candidates, String advice) {
    String meant = found.size() < MOST_SUGGESTIONS ? Spelling.nearest(word, candidates) : null;
    add(line, message + "; " + (meant == null ? advice : "did you mean \"" + meant + "\"?"));
  }

  /** For a mistake after which nothing more can be read. */
  public InvalidFile fatal(int line, String message) {
    add(line, message);
    return failure();
  }

  public void throwIfAny() throws InvalidFile {
    if (!found.isEmpty()) {
      throw failure();
    }
  }

  private InvalidFile failure() {
    found.sort(Comparator.comparingInt(Problem::line));
    return new InvalidFile(found);
  }
}
