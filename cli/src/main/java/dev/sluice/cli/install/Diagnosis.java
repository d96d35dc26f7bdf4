package dev.sluice.cli.install;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.sluice.cli.console.JsonOption;
import dev.sluice.cli.console.Words;
import dev.sluice.text.Escapes;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What doctor found, in the order of its checks. */
final class Diagnosis {
  private enum Level {
    OK,
    NOTE,
    PROBLEM;

    String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private static final class Item {
    final Level level;
    final String check;
    final String message;
    final @Nullable String mend;

    Item(Level level, String check, String message, @Nullable String mend) {
      this.level = level;
      this.check = check;
      this.message = message;
      this.mend = mend;
    }
  }

  private final List<Item> items = new ArrayList<>();

  void ok(String check, String message) {
    items.add(new Item(Level.OK, check, message, null));
  }

  /** Worth knowing, but may be as intended. */
  void note(String check, String message, String mend) {
    items.add(new Item(Level.NOTE, check, message, mend));
  }

  void problem(String check, String message, String mend) {
    items.add(new Item(Level.PROBLEM, check, message, mend));
  }

  long problems() {
    return items.stream().filter(item -> item.level == Level.PROBLEM).count();
  }

  void print(PrintWriter out) {
    for (Item item : items) {
      out.printf(Locale.ROOT, "%-8s %s%n", item.level.label(), Escapes.terminal(item.message));
      if (item.mend != null) {
        out.println("         -> " + Escapes.terminal(item.mend));
      }
    }
    out.println(problems() == 0 ? "No problems." : Words.count(problems(), "problem") + ".");
  }

  void writeJson(JsonGenerator json) throws IOException {
    json.writeBooleanField("healthy", problems() == 0);
    JsonOption.writeObjects(
        json,
        "findings",
        items,
        item -> {
          json.writeStringField("level", item.level.label());
          json.writeStringField("check", item.check);
          json.writeStringField("message", item.message);
          json.writeStringField("mend", item.mend);
        });
  }
}
