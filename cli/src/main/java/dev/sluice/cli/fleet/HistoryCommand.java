package dev.sluice.cli.fleet;

import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.DatabaseOptions;
import dev.sluice.cli.console.Exit;
import dev.sluice.cli.console.PolicySubcommand;
import dev.sluice.cli.console.Progress;
import dev.sluice.cli.database.Revisions;
import dev.sluice.postgres.Revision;
import dev.sluice.text.Json;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "history",
    description = "List the revisions, newest first, or print the text of one.",
    footer = {
      "",
      "Examples:",
      "  sluice policy history",
      "  sluice policy history --show 41 > old.yaml"
    })
final class HistoryCommand extends PolicySubcommand {
  private static final int SHORT_HASH = 12;

  @Mixin private DatabaseOptions database;

  @Option(names = "--limit", paramLabel = "N", description = "List no more than this many.")
  private int limit = Integer.MAX_VALUE;

  @Option(names = "--show", paramLabel = "REVISION", description = "Print this revision's text.")
  private @Nullable Long show;

  @Override
  public Integer call() throws CannotRun, InvalidFile, IOException {
    Revisions revisions = new Revisions(database.settings(policy));
    if (show != null) {
      printText(revisions.text(show));
      return Exit.YES;
    }
    List<Revision> history = revisions.history(Math.max(0, limit));
    if (json.isWanted()) {
      out().println(new Json().put("revisions", history, HistoryCommand::toJson));
    } else if (history.isEmpty()) {
      out().println("No revisions.");
    } else {
      history.forEach(revision -> out().println(summary(revision)));
    }
    return Exit.YES;
  }

  static Json toJson(Revision revision) {
    Json json =
        new Json()
            .put("revision", revision.number)
            .put("created", revision.created)
            .put("author", revision.author)
            .put("databaseUser", revision.databaseUser)
            .put("message", revision.message)
            .put("hash", revision.hash);
    return revision.restores > 0 ? json.put("restores", revision.restores) : json;
  }

  /** Exact when it goes to a file or a program, and harmless when it goes to a screen. */
  private void printText(String text) {
    if (json.isWanted()) {
      out().println(new Json().put("text", text));
    } else if (!Progress.outputIsTerminal()) {
      out().print(text);
    } else {
      Stream.of(text.split("\n")).forEach(out()::println);
    }
  }

  private static String summary(Revision revision) {
    String restores = revision.restores > 0 ? "[back to " + revision.restores + "] " : "";
    return String.format(
        Locale.ROOT,
        "%4d  %s  %." + SHORT_HASH + "s  %s (%s)  %s%s",
        revision.number,
        revision.created.truncatedTo(ChronoUnit.SECONDS),
        revision.hash,
        revision.author,
        revision.databaseUser,
        restores,
        revision.message);
  }
}
