package dev.sluice.cli.fleet;

import dev.sluice.cli.console.AuthorOption;
import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.DatabaseOptions;
import dev.sluice.cli.console.Exit;
import dev.sluice.cli.console.JsonOption;
import dev.sluice.cli.console.PolicyOption;
import dev.sluice.cli.console.Subcommand;
import dev.sluice.cli.console.Terminal;
import dev.sluice.cli.console.Words;
import dev.sluice.cli.database.Revisions;
import dev.sluice.config.PolicyReader;
import dev.sluice.policy.Policy;
import dev.sluice.postgres.Revision;
import dev.sluice.text.Json;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * What {@code push} and {@code rollback} share, as a mixin: validate, review, store, and say so.
 */
final class Publisher {
  @Mixin private PolicyOption policy;
  @Mixin private DatabaseOptions database;
  @Mixin private JsonOption json;
  @Mixin private AuthorOption author;

  @Option(
      names = {"-m", "--message"},
      paramLabel = "TEXT",
      description = "Why it is made.")
  private String message = "";

  @Option(
      names = "--dry-run",
      description = "Show the warnings and the changes, and store nothing.")
  private boolean dryRun;

  @Option(names = "--strict", description = "If there is a warning, store nothing and exit with 1.")
  private boolean strict;

  Path policyFile() {
    return policy.file();
  }

  Revisions revisions() throws CannotRun, InvalidFile {
    return new Revisions(database.settings(policy));
  }

  /**
   * Returns the exit status.
   *
   * @param restores the revision that the text comes from, or 0
   */
  int publish(String text, String source, long restores, Subcommand command)
      throws CannotRun, InvalidFile, IOException {
    Policy rules;
    try {
      rules = PolicyReader.readRevision(text, source);
    } catch (InvalidFile e) {
      return refuse(e, command);
    }
    Revisions revisions = revisions();
    while (true) {
      Proposal proposal = new Proposal(rules, localOr(rules), revisions, command.err());
      boolean refused = strict && !proposal.warnings.isEmpty();
      Revision stored = null;
      if (!refused && !dryRun && !proposal.isInForce()) {
        stored =
            revisions
                .pushAfter(proposal.follows(), text, rules.hash(), author.name(), message, restores)
                .orElse(null);
        if (stored == null) {
          continue; // Someone else has pushed meanwhile, so the review is of the wrong change.
        }
      }
      print(proposal, stored, outcome(proposal, stored, refused, source), command.out());
      return Exit.of(!refused);
    }
  }

  /** With {@code --url} there need be no policy, nor a valid one. */
  private Policy localOr(Policy rules) {
    try {
      return policy.read();
    } catch (CannotRun | InvalidFile e) {
      return rules;
    }
  }

  private static String outcome(
      Proposal proposal, @Nullable Revision stored, boolean refused, String source) {
    if (stored != null) {
      return "Stored " + source + " as " + stored + ".";
    }
    if (refused) {
      return "Nothing was stored: --strict, and "
          + Words.count(proposal.warnings.size(), "warning")
          + ".";
    }
    return proposal.isInForce()
        ? "No change: these rules are in force as " + proposal.inForce + "."
        : "Nothing was stored: --dry-run. "
            + source
            + " would become "
            + Revision.name(proposal.follows() + 1)
            + ".";
  }

  private void print(Proposal proposal, @Nullable Revision stored, String outcome, Terminal out) {
    if (!json.isWanted()) {
      out.println(outcome);
      proposal.print(out);
      return;
    }
    Revision inForce = stored != null ? stored : proposal.inForce;
    Json result = new Json().put("changed", stored != null);
    if (inForce != null) {
      result.putAll(HistoryCommand.toJson(inForce));
    }
    out.println(result.putAll(proposal.toJson()));
  }

  static int refuse(InvalidFile mistakes, Subcommand command) {
    Terminal err = command.err();
    mistakes.problems().forEach(err::println);
    err.remark("the rules are not valid, so nothing was stored");
    return Exit.NO;
  }
}
