package dev.sluice.cli.console;

import dev.sluice.text.Spelling;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code sluice help}. Picocli's own goes only one command deep. */
@Command(
    name = "help",
    description = "Show how to use a command.",
    footer = {"", "Example:", "  sluice help policy push"})
public final class HelpCommand extends Subcommand {

  @Parameters(paramLabel = "COMMAND", description = "Leave out for the list of commands.")
  private List<String> words = new ArrayList<>();

  @Override
  public Integer call() throws CannotRun {
    CommandLine command = spec.root().commandLine();
    for (String word : words) {
      CommandLine next = command.getSubcommands().get(word);
      if (next == null) {
        String name = command.getCommandSpec().qualifiedName();
        String meant = Spelling.nearest(word, command.getSubcommands().keySet());
        throw new CannotRun(
            "no command \""
                + word
                + "\"; "
                + (meant == null ? "see " + name + " --help" : "did you mean " + meant + "?"));
      }
      command = next;
    }
    command.usage(out());
    return Exit.YES;
  }
}
