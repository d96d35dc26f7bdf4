package dev.sluice.cli.status;

import dev.sluice.cli.console.Terminal;
import dev.sluice.text.Escapes;
import dev.sluice.text.Json;
import dev.sluice.text.Labelled;
import dev.sluice.text.Spelling;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Findings, in the order of the checks. */
public final class Diagnosis {
  private enum Level implements Labelled {
    OK,
    NOTE,
    PROBLEM
  }

  private static final class Item {
    final Level level;
    final String check;
    final String message;
    final @Nullable String remedy;

    Item(Level level, String check, String message, @Nullable String remedy) {
      this.level = level;
      this.check = check;
      this.message = message;
      this.remedy = remedy;
    }
  }

  private final List<Item> items = new ArrayList<>();

  public void ok(String check, String message) {
    items.add(new Item(Level.OK, check, message, null));
  }

  /** Worth knowing, but may be as intended. */
  public void note(String check, String message, String remedy) {
    items.add(new Item(Level.NOTE, check, message, remedy));
  }

  public void problem(String check, String message, String remedy) {
    items.add(new Item(Level.PROBLEM, check, message, remedy));
  }

  /** An app of the policy is absent, and may be a misspelling of one of the others. */
  public void notDeployed(String path, Collection<String> others) {
    String meant = Spelling.nearest(path, others);
    problem(
        "app",
        path + " is in the policy, but is not deployed",
        meant == null ? "deploy it, or remove it from the policy" : "did you mean " + meant + "?");
  }

  public long problems() {
    return items.stream().filter(item -> item.level == Level.PROBLEM).count();
  }

  public void print(Terminal out) {
    items.forEach(item -> print(item, out));
  }

  void printProblems(Terminal out) {
    items.stream().filter(item -> item.level == Level.PROBLEM).forEach(item -> print(item, out));
  }

  /** The basis says how these findings are known. */
  public List<Json> toJson(String basis) {
    List<Json> findings = new ArrayList<>();
    for (Item item : items) {
      findings.add(
          new Json()
              .put("level", item.level.label())
              .put("check", item.check)
              .put("message", item.message)
              .put("mend", item.remedy)
              .put("basis", basis));
    }
    return findings;
  }

  private static void print(Item item, Terminal out) {
    out.printf(Locale.ROOT, "%-8s %s%n", item.level.label(), Escapes.terminal(item.message));
    if (item.remedy != null) {
      out.println("         -> " + item.remedy);
    }
  }
}
