package dev.sluice.cli.audit;

import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.IncidentId;
import dev.sluice.cli.console.PeriodOptions;
import dev.sluice.cli.records.Query;
import dev.sluice.decision.Reason;
import dev.sluice.event.Field;
import dev.sluice.event.Outcome;
import dev.sluice.policy.Principal;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose records, as a mixin. All that are given must match. */
final class Filters {

  @Option(names = "--user", paramLabel = "NAME", description = "By this user, in any case.")
  private @Nullable String user;

  @Option(
      names = "--program",
      paramLabel = "PREFIX",
      description = "For a program whose name has this prefix.")
  private @Nullable String program;

  @Option(
      names = "--reason",
      paramLabel = "REASON",
      description = "Such as outside_roots or folder_denied.")
  private @Nullable String reason;

  @Option(
      names = "--outcome",
      paramLabel = "OUTCOME",
      description = "refused, would_refuse or allowed.")
  private @Nullable String outcome;

  @Option(
      names = {"--id", "--incident"},
      paramLabel = "ID",
      description = "With this incident id, or a part of it.")
  private @Nullable String id;

  @Option(names = "--app", paramLabel = "CONTEXT", description = "In this application.")
  private @Nullable String app;

  @Option(names = "--client", paramLabel = "ADDRESS", description = "From this address.")
  private @Nullable String client;

  @Option(names = "--node", paramLabel = "NAME", description = "Written by this node.")
  private @Nullable String node;

  @Option(
      names = "--event",
      paramLabel = "EVENT",
      description = "Such as decision, unchecked or policy_change.")
  private @Nullable String event;

  @Mixin private PeriodOptions period;

  Query query() throws CannotRun {
    // A misspelt filter would otherwise look like a clean record.
    requireOneOf("reason", reason, Stream.of(Reason.values()).map(Reason::label));
    requireOneOf("outcome", outcome, Stream.of(Outcome.values()).map(Outcome::label));
    return period
        .query()
        .user(user == null ? null : Principal.withoutPrefix(user))
        .programPrefix(program)
        .ignoringCase()
        .id(id == null ? null : IncidentId.parse(id))
        .node(node)
        .event(event == null ? null : event.trim().toLowerCase(Locale.ROOT).replace('-', '_'))
        .with(Field.REASON, reason)
        .with(Field.OUTCOME, outcome)
        .with(Field.APP, app == null ? null : "/" + app.replaceAll("^/|/$", ""))
        .with(Field.CLIENT, client);
  }

  private static void requireOneOf(String option, @Nullable String given, Stream<String> labels)
      throws CannotRun {
    List<String> known = labels.collect(Collectors.toList());
    if (given != null && !known.contains(given)) {
      throw new CannotRun(
          "no " + option + " \"" + given + "\"; there are " + String.join(", ", known));
    }
  }
}
