package dev.sluice.cli.review;

import dev.sluice.cli.access.JournalOptions;
import dev.sluice.cli.access.PastRequest;
import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.Exit;
import dev.sluice.cli.console.FleetRules;
import dev.sluice.cli.console.JsonOption;
import dev.sluice.cli.console.Subcommand;
import dev.sluice.config.NodeSettings;
import dev.sluice.config.PolicyReader;
import dev.sluice.decision.Rulebook;
import dev.sluice.policy.Policy;
import dev.sluice.text.Causes;
import dev.sluice.yaml.InvalidFile;
import dev.sluice.yaml.Yaml;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "diff",
    description = "Show who gains and who loses what between two policies.",
    footer = {"", "Example:", "  sluice diff conf/sluice.yaml proposed.yaml --replay"})
public final class DiffCommand extends Subcommand {
  @Mixin private JsonOption json;
  @Mixin private JournalOptions journal;

  @Option(
      names = "--replay",
      description = "Also list the recorded requests that NEW would answer differently.")
  private boolean replays;

  @Option(
      names = "--policy",
      paramLabel = "FILE",
      description = "The policy whose journal is replayed (default: OLD).")
  private @Nullable Path recording;

  @Parameters(index = "0", paramLabel = "OLD", description = "The policy as it is.")
  private Path oldFile;

  @Parameters(index = "1", paramLabel = "NEW", description = "The policy as it would be.")
  private Path newFile;

  @Override
  public Integer call() throws CannotRun, InvalidFile, IOException {
    if (journal.isGiven() && !replays) {
      throw new CannotRun("--directory, --since and --until choose what to replay; add --replay");
    }
    Policy oldPolicy = read(oldFile, oldFile);
    Policy newPolicy = read(newFile, oldFile);
    Rulebook old = new Rulebook(oldPolicy.rules());
    Rulebook now = new Rulebook(newPolicy.rules());
    List<AccessChange> access = AccessDiff.between(old, now, err());
    HandlerLookup handlers = new HandlerLookup(oldPolicy, err());
    access.removeIf(change -> handlers.isOnlyInOthers(change.folder, now.rules().app(change.app)));
    PolicyDiff diff =
        new PolicyDiff(
            SettingsDiff.between(oldPolicy, newPolicy),
            access,
            replays ? replay(oldPolicy, now) : null);
    json.print(diff::toJson, diff::print);
    return Exit.of(!diff.isDifferent());
  }

  private Replay replay(Policy old, Rulebook now) throws CannotRun, InvalidFile, IOException {
    Policy source = recording == null ? old : read(recording, recording);
    if (!NodeSettings.of(source).recordsAllowed()) {
      err()
          .remark(
              "the replay leaves out requests that the rules permitted, because audit.allowed is off");
    }
    return new Replay(PastRequest.tally(journal, source, err()), now);
  }

  /** Relative file names start from where the policy would be put, not from where a draft lies. */
  private static Policy read(Path file, Path destination) throws CannotRun, InvalidFile {
    try {
      byte[] bytes = Yaml.bytesOf(file);
      return FleetRules.unlessStated(PolicyReader.read(bytes, file, destination));
    } catch (IOException e) {
      throw new CannotRun("cannot read the policy: " + Causes.describe(e, file), e);
    }
  }
}
