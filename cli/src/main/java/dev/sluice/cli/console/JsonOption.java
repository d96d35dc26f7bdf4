package dev.sluice.cli.console;

import dev.sluice.text.Json;
import java.util.function.Consumer;
import java.util.function.Supplier;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code --json} option, as a mixin. */
public final class JsonOption {
  @Spec private CommandSpec spec;

  @Option(names = "--json", description = "Print JSON.")
  private boolean wanted;

  public boolean isWanted() {
    return wanted;
  }

  /** Prints the command's answer as JSON if that is wanted, and otherwise as text. */
  public void print(Supplier<Json> json, Consumer<Terminal> text) {
    Terminal out = new Terminal(spec.commandLine().getOut());
    if (wanted) {
      out.println(json.get());
    } else {
      text.accept(out);
    }
  }
}
