package dev.sluice.cli.fleet;

import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.DatabaseOptions;
import dev.sluice.cli.console.Exit;
import dev.sluice.cli.console.JsonOption;
import dev.sluice.cli.console.PolicyOption;
import dev.sluice.config.Policy;
import dev.sluice.config.PolicyReader;
import dev.sluice.postgres.Revision;
import dev.sluice.postgres.Revisions;
import dev.sluice.text.Escapes;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** What {@code push} and {@code rollback} share, as a mixin: validate, store, and say so. */
final class Publisher {
  @Mixin private PolicyOption policy;
  @Mixin private DatabaseOptions database;
  @Mixin private JsonOption json;

  @Option(
      names = "--author",
      paramLabel = "NAME",
      description = "Who answers for the change (default: your login).")
  private String author = System.getProperty("user.name", "");

  @Option(
      names = {"-m", "--message"},
      paramLabel = "TEXT",
      description = "Why it is made.")
  private String message = "";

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
  int publish(String text, String source, long restores, CommandSpec command)
      throws CannotRun, InvalidFile, IOException {
    Policy rules;
    try {
      rules = PolicyReader.readRevision(text, source);
    } catch (InvalidFile e) {
      return refuse(e, command);
    }
    Revisions revisions = revisions();
    Optional<Revision> stored = revisions.push(text, rules.hash(), author, message, restores);
    Revision inForce = stored.isPresent() ? stored.get() : revisions.history(1).get(0);
    PrintWriter out = command.commandLine().getOut();
    if (json.isWanted()) {
      JsonOption.print(
          out,
          fields -> {
            fields.writeBooleanField("changed", stored.isPresent());
            HistoryCommand.writeFields(fields, inForce);
          });
    } else if (stored.isPresent()) {
      out.println(Escapes.terminal("Stored " + source + " as " + inForce + "."));
    } else {
      out.println("No change: these rules are in force as " + inForce + ".");
    }
    return Exit.YES;
  }

  static int refuse(InvalidFile mistakes, CommandSpec command) {
    PrintWriter err = command.commandLine().getErr();
    mistakes.problems().forEach(err::println);
    err.println("sluice: the rules are not valid, so nothing was stored");
    return Exit.NO;
  }
}
