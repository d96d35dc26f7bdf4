package dev.sluice.cli.sas;

import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.Exit;
import dev.sluice.cli.console.PolicyOption;
import dev.sluice.cli.console.Subcommand;
import dev.sluice.policy.App;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "init-program",
    description = {
      "Print an initialization program that restricts a SAS stored process server to the policy's"
          + " roots, for desktop clients that bypass the web tier.",
      "It has not been run on SAS itself: try it on a test server first."
    },
    footer = {"", "Example:", "  sluice sas init-program --policy conf/sluice.yaml > sluice.sas"})
final class InitProgramCommand extends Subcommand {
  @Mixin private PolicyOption policy;

  @Option(
      names = "--app",
      paramLabel = "CONTEXT",
      description = "The app whose roots to use (default: all that have a SAS profile).")
  private @Nullable String context;

  @Override
  public Integer call() throws CannotRun, InvalidFile, IOException {
    List<App> apps = SasApps.choose(policy.readWithRules(), context);
    boolean observe = apps.stream().allMatch(App::observes);
    if (observe) {
      err()
          .println(
              "note: the policy is in observe mode, so this program only writes to the SAS log");
    }
    out().print(InitProgram.of(SasApps.rootsOf(apps), observe));
    return Exit.YES;
  }
}
