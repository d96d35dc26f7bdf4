package dev.sluice.cli.suggest;

import dev.sluice.cli.access.HandlerApps;
import dev.sluice.cli.access.JournalOptions;
import dev.sluice.cli.access.PastRequest;
import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.DirectoryView;
import dev.sluice.cli.console.Exit;
import dev.sluice.cli.console.FleetOption;
import dev.sluice.cli.console.PolicySubcommand;
import dev.sluice.cli.console.Progress;
import dev.sluice.cli.console.Words;
import dev.sluice.cli.database.FleetInventory;
import dev.sluice.cli.database.Revisions;
import dev.sluice.cli.database.StoredRecords;
import dev.sluice.cli.install.OpaqueDispatchers;
import dev.sluice.cli.records.Query;
import dev.sluice.cli.records.RecordSource;
import dev.sluice.config.NodeSettings;
import dev.sluice.config.PolicyReader;
import dev.sluice.event.Event;
import dev.sluice.inventory.InventoryFile;
import dev.sluice.inventory.ProgramCatalog;
import dev.sluice.policy.Policy;
import dev.sluice.postgres.Revision;
import dev.sluice.text.Json;
import dev.sluice.yaml.InvalidFile;
import dev.sluice.yaml.Problems;
import dev.sluice.yaml.Yaml;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "suggest",
    description = {
      "Print the policy, with the fewest grants added that permit the observed traffic.",
      "It never overrides an explicit deny or changes the mode, and adds no root but a declared handler. It lists such attempts in comments at the end."
    },
    footer = {"", "Example:", "  sluice suggest --policy conf/sluice.yaml > proposed.yaml"})
public final class SuggestCommand extends PolicySubcommand {
  @Mixin private JournalOptions journal;
  @Mixin private FleetOption fleet;

  @Option(
      names = "--refused",
      description = "Also grant what was refused in enforce mode, not only what was observed.")
  private boolean withRefused;

  @Override
  public Integer call() throws CannotRun, InvalidFile, IOException {
    boolean ofFleet = fleet.replaces(journal.directory);
    Policy current = ofFleet ? fleet.connection.policyUnlessUrl(policy) : policy.read();
    String text;
    if (current != null
        && !(current.rules().apps().isEmpty() && NodeSettings.of(current).rulesFromPostgres())) {
      text = Yaml.decode(Yaml.bytesOf(policy.file()), new Problems(current.source()));
    } else if (ofFleet) {
      Revisions revisions = new Revisions(fleet.connection.settings(policy));
      Revision newest = revisions.newest();
      if (newest == null) {
        throw new CannotRun("no rules have been pushed; name the policy with --policy");
      }
      text = revisions.text(newest.number);
      Policy rules = PolicyReader.readRevision(text, newest.toString());
      current = current == null ? rules : current.withRulesOf(rules);
    } else {
      throw new CannotRun(
          "the rules come from PostgreSQL; give --database, or else the file that was pushed as --policy (sluice policy"
              + " history --show N prints it), and this node's journal as --directory");
    }
    if (current.rules().apps().isEmpty()) {
      throw new CannotRun(current.source() + " lists no app, so there is nothing to suggest for");
    }
    Map<PastRequest, Long> requests =
        ofFleet ? tallyFleet() : PastRequest.tally(journal, current, err());
    ProgramCatalog catalog =
        HandlerApps.areIn(current) ? inventory(current, ofFleet) : ProgramCatalog.EMPTY;
    Suggestion suggestion;
    try (Progress progress = new Progress(err(), "requests checked")) {
      suggestion =
          new Suggestion(
              ReviewComments.removeFrom(text),
              DirectoryView.of(current).policy,
              requests,
              withRefused,
              catalog,
              progress);
    }
    if (!ofFleet) {
      suggestion.programs.notes.addAll(
          OpaqueDispatchers.ofDeployed(current, journal.directory.orThatOf(current), err()));
    }
    String whole = ReviewComments.addTo(suggestion.text, suggestion.ungranted, suggestion.programs);
    if (json.isWanted()) {
      out().println(new Json().put("policy", whole).putAll(suggestion.toJson()));
    } else {
      out().print(whole);
      out().flush();
      err().remark(summary(suggestion));
      suggestion.programs.warnings.forEach(warning -> err().remark("warning: " + warning));
    }
    return Exit.YES;
  }

  private ProgramCatalog inventory(Policy current, boolean ofFleet)
      throws CannotRun, InvalidFile, IOException {
    if (!ofFleet) {
      return new InventoryFile(journal.directory.orThatOf(current)).read();
    }
    FleetInventory all = FleetInventory.read(fleet.connection.settings(policy));
    all.gaps.forEach(err()::remark);
    return all.catalog;
  }

  private Map<PastRequest, Long> tallyFleet() throws CannotRun, InvalidFile, IOException {
    Map<PastRequest, Long> counts = new LinkedHashMap<>();
    Query decisions = journal.period.query().event(Event.DECISION);
    RecordSource records = new StoredRecords(fleet.connection.settings(policy), decisions);
    JournalOptions.drain(records, err(), PastRequest.countingInto(counts));
    return counts;
  }

  private static String summary(Suggestion suggestion) {
    int views = suggestion.views.values().stream().mapToInt(Set::size).sum();
    int opened = suggestion.opened.values().stream().mapToInt(Set::size).sum();
    long left = suggestion.ungranted.attempts();
    return Words.count(suggestion.observed, "request")
        + " observed, "
        + Words.count(suggestion.grants.size(), "grant")
        + " added"
        + (views == 0 ? "" : ", " + Words.count(views, "view") + " opened")
        + (opened == 0 ? "" : ", " + Words.count(opened, "program") + " opened to anyone")
        + (left == 0
            ? ""
            : ", " + Words.count(left, "attempt") + " listed at the end for you to review");
  }
}
