package dev.sluice.cli.programs;

import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.CsvRows;
import dev.sluice.cli.console.DirectoryOption;
import dev.sluice.cli.console.DirectoryView;
import dev.sluice.cli.console.Exit;
import dev.sluice.cli.console.FleetOption;
import dev.sluice.cli.console.PolicySubcommand;
import dev.sluice.cli.console.Terminal;
import dev.sluice.cli.console.TimeConverter;
import dev.sluice.cli.console.Words;
import dev.sluice.cli.database.FleetInventory;
import dev.sluice.cli.database.Revisions;
import dev.sluice.decision.Rulebook;
import dev.sluice.inventory.InventoryFile;
import dev.sluice.inventory.ListedProgram;
import dev.sluice.inventory.ProgramCatalog;
import dev.sluice.policy.Policy;
import dev.sluice.postgres.Revision;
import dev.sluice.text.Json;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "programs",
    description = {
      "List everything that each app can run, also what nobody has called, with who may run it and when it last ran.",
      "Users are evaluated without container roles, which are listed by themselves."
    },
    footer = {
      "",
      "Examples:",
      "  sluice programs --app /shop",
      "  sluice programs --unused 90d --database"
    })
public final class ProgramsCommand extends PolicySubcommand {
  private static final int WIDEST_COLUMN = 60;

  @Mixin private DirectoryOption directory;
  @Mixin private FleetOption fleet;

  @Option(names = "--app", paramLabel = "CONTEXT", description = "Only this app (default: all).")
  private @Nullable String app;

  @Option(
      names = "--unused",
      paramLabel = "AGE",
      converter = TimeConverter.class,
      description = "Only those that have not run for this long, such as 90d, or since a date.")
  private @Nullable Instant unusedSince;

  @Option(names = "--csv", description = "Print CSV.")
  private boolean csv;

  private final List<String> gaps = new ArrayList<>();

  @Override
  public Integer call() throws CannotRun, InvalidFile, IOException {
    if (csv && json.isWanted()) {
      throw new CannotRun("give either --csv or --json, not both");
    }
    boolean ofFleet = fleet.replaces(directory);
    Policy current = ofFleet ? rulesOfFleet() : policy.readWithRules();
    ProgramCatalog catalog =
        ofFleet ? inventoryOfFleet() : new InventoryFile(directory.orThatOf(current)).read();
    List<ProgramTable> tables =
        chosen(ProgramTable.of(new Rulebook(DirectoryView.of(current).policy.rules()), catalog));
    if (tables.stream().allMatch(table -> table.known == null)) {
      gaps.add("a server with this policy writes it a second after an app's first request");
      throw new CannotRun(
          "there is no inventory of programs in "
              + (ofFleet ? "the database" : directory.orThatOf(current))
              + ": "
              + gaps.get(0));
    }
    Instant since = unusedSince;
    if (since != null) {
      tables.forEach(table -> table.keepUnusedSince(since));
    }

    if (csv) {
      printCsv(tables);
    } else {
      json.print(
          () -> new Json().put("apps", tables, ProgramTable::toJson).put("notes", gaps),
          out -> print(tables, out));
    }
    return Exit.YES;
  }

  private Policy rulesOfFleet() throws CannotRun, InvalidFile, IOException {
    Policy local = fleet.connection.policyUnlessUrl(policy);
    if (local != null && !local.rules().apps().isEmpty()) {
      return local;
    }
    Revisions revisions = new Revisions(fleet.connection.settings(policy));
    Revision newest = revisions.newest();
    if (newest == null) {
      throw new CannotRun("no rules have been pushed; name the policy with --policy");
    }
    Policy rules = revisions.rulesOf(newest);
    return local == null ? rules : local.withRulesOf(rules);
  }

  private ProgramCatalog inventoryOfFleet() throws CannotRun, InvalidFile, IOException {
    FleetInventory all = FleetInventory.read(fleet.connection.settings(policy));
    gaps.addAll(all.gaps);
    return all.catalog;
  }

  private List<ProgramTable> chosen(List<ProgramTable> all) throws CannotRun {
    if (all.isEmpty()) {
      throw new CannotRun("no app in the policy has an inventory; that takes profile: handlers");
    }
    List<ProgramTable> chosen = new ArrayList<>(all);
    chosen.removeIf(table -> app != null && !table.app.contextPath().equals(app));
    if (chosen.isEmpty()) {
      throw new CannotRun(
          "no app \""
              + app
              + "\" has an inventory; choose among "
              + all.stream()
                  .map(table -> table.app.contextPath())
                  .collect(Collectors.joining(", ")));
    }
    return chosen;
  }

  private void print(List<ProgramTable> tables, Terminal out) {
    for (ProgramTable table : tables) {
      String unused =
          unusedSince == null || table.known == null
              ? ""
              : ", "
                  + Words.number(table.rows.size())
                  + " unused since "
                  + Instant.ofEpochSecond(unusedSince.getEpochSecond());
      out.println(table.app.contextPath() + ": " + table.progress() + unused);
      List<List<String>> lines = new ArrayList<>();
      for (ProgramTable.Row row : table.rows) {
        ListedProgram listed = row.listed;
        lines.add(
            Arrays.asList(
                listed.name(),
                row.kind(),
                row.methods(),
                Words.number(listed.runs),
                Objects.toString(listed.lastRun, "never"),
                row.whoInShort()));
      }
      if (!lines.isEmpty()) {
        lines.add(
            0, Arrays.asList("PROGRAM", "KIND", "METHODS", "RUNS", "LAST RUN", "WHO MAY RUN IT"));
        printColumns(lines, out);
      }
      table.notes.forEach(note -> out.println("  Note: " + note + "."));
    }
    gaps.forEach(gap -> out.println("Note: " + gap + "."));
  }

  private static void printColumns(List<List<String>> lines, Terminal out) {
    int[] widths = new int[lines.get(0).size()];
    for (List<String> line : lines) {
      for (int i = 0; i < widths.length - 1; i++) {
        widths[i] = Math.max(widths[i], Math.min(WIDEST_COLUMN, line.get(i).length()));
      }
    }
    for (List<String> line : lines) {
      StringBuilder text = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        text.append("  ")
            .append(String.format(Locale.ROOT, "%-" + Math.max(1, widths[i]) + "s", line.get(i)));
      }
      out.println(text.toString());
    }
  }

  private void printCsv(List<ProgramTable> tables) throws IOException {
    Terminal out = out();
    CsvRows.print(
        out,
        Stream.of(
            "app", "program", "kind", "methods", "opaque", "runs", "last_run", "since", "who"));
    for (ProgramTable table : tables) {
      for (ProgramTable.Row row : table.rows) {
        ListedProgram listed = row.listed;
        CsvRows.print(
            out,
            Stream.<Object>of(
                table.app.contextPath(),
                listed.name(),
                listed.program.kind(),
                row.methods(),
                listed.program.isOpaque(),
                listed.runs,
                Objects.toString(listed.lastRun, ""),
                listed.since,
                row.who(Integer.MAX_VALUE)));
      }
      err().remark(table.app.contextPath() + ": " + table.progress());
      table.notes.forEach(err()::remark);
    }
    gaps.forEach(err()::remark);
    out.flush();
  }
}
