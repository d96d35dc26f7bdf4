package dev.sluice.cli.profile;

import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.Exit;
import dev.sluice.cli.console.Subcommand;
import dev.sluice.framework.Frameworks;
import dev.sluice.name.Fold;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "show",
    description = "Print a bundled profile, as YAML that a profile of your own can start from.",
    footer = {"", "Example:", "  sluice profile show birt"})
final class ShowCommand extends Subcommand {

  @Parameters(paramLabel = "NAME", description = "One of those that 'sluice profile list' prints.")
  private String name;

  @Override
  public Integer call() throws CannotRun, IOException {
    if (!Frameworks.profiles().bundled().contains(Fold.of(name))) {
      throw new CannotRun(
          "no profile \""
              + name
              + "\"; the bundled ones are "
              + String.join(", ", Frameworks.profiles().bundled()));
    }
    out().print(Frameworks.profiles().textOf(Fold.of(name)));
    return Exit.YES;
  }
}
