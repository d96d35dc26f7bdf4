package dev.sluice.cli.console;

import dev.sluice.text.Escapes;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.Function;

/**
 * A command's output, on which a line cannot command a screen or pose as two, whoever chose its
 * text. Only {@code print} and {@code printf} write as they are given.
 */
public final class Terminal extends PrintWriter {
  private final PrintWriter target;

  public Terminal(PrintWriter target) {
    super(target);
    this.target = target;
  }

  @Override
  public void println(String line) {
    target.println(Escapes.terminal(line));
  }

  @Override
  public void println(Object line) {
    println(String.valueOf(line));
  }

  /** What the command has to say beside its answer. */
  public void remark(String sentence) {
    println("sluice: " + sentence);
    flush();
  }

  /** As many of the items as a person will read, and how many more there are. */
  public <T> void list(List<T> items, int most, Function<T, String> line) {
    items.stream().limit(most).map(line).forEach(this::println);
    if (items.size() > most) {
      println("  and " + Words.number(items.size() - most) + " more, which --json lists");
    }
  }
}
