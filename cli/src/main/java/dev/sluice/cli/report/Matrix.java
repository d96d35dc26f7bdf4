package dev.sluice.cli.report;

import dev.sluice.cli.access.Caveats;
import dev.sluice.cli.access.RuleBoundaries;
import dev.sluice.cli.access.Subject;
import dev.sluice.cli.console.Words;
import dev.sluice.decision.Judge;
import dev.sluice.decision.Rulebook;
import dev.sluice.name.FoundIn;
import dev.sluice.policy.App;
import dev.sluice.policy.Permission;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Who can run what in one app: tables narrow enough to print, with a row for people who are alike.
 */
final class Matrix {
  private static final int COLUMNS = 7;
  private static final int MOST_FOLDERS = 30 * COLUMNS;
  private static final int MOST_NAMES = 200;

  private enum Cell {
    NONE("<td class=no>·"),
    RUN("<td class=run>run"),
    CHANGE("<td class=change>change"),
    BOTH("<td class=change>run, change");

    final String markup;

    Cell(String markup) {
      this.markup = markup;
    }
  }

  private final Judge judge;
  private final List<Subject> subjects;
  private final List<String> folders;
  private final List<String> caveats;

  Matrix(Rulebook rulebook, Judge judge, List<Subject> subjects) {
    this.judge = judge;
    this.subjects = subjects;
    this.caveats = Caveats.of(judge, rulebook);
    this.folders = RuleBoundaries.of(rulebook, judge.app());
  }

  Html draw() {
    App app = judge.app();
    Html html = new Html().add("<h3>{} ", app.contextPath());
    html.add(
        app.observes()
            ? "<span class='tag would_refuse'>observe: these rules are not enforced</span></h3>"
            : "<span class=tag>enforced</span></h3>");
    if (folders.isEmpty()) {
      return html.add("<p class=quiet>It has no roots, so the rules permit no program.</p>");
    }
    List<String> shown = topmost();
    int tables = (shown.size() + COLUMNS - 1) / COLUMNS;
    for (int table = 0; table < tables; table++) {
      drawTable(
          shown.subList(table * shown.size() / tables, (table + 1) * shown.size() / tables), html);
    }
    caveats.forEach(caveat -> html.add("<p class=caveat>Note: {}.</p>", caveat));
    if (shown.size() < folders.size()) {
      html.add(
          "<p class=caveat>These are the {} topmost of {} folders with rules. Ask about the others"
              + " with <code>sluice explain</code>.</p>",
          shown.size(),
          Words.number(folders.size()));
    }
    return html;
  }

  private List<String> topmost() {
    List<String> shown =
        folders.stream()
            .sorted(Comparator.comparingInt(folder -> folder.split("/").length))
            .limit(MOST_FOLDERS)
            .collect(Collectors.toList());
    return RuleBoundaries.inTreeOrder(shown, judge.app().ignoresCase());
  }

  private void drawTable(List<String> columns, Html html) {
    Map<List<Cell>, List<String>> rows = new LinkedHashMap<>();
    for (Subject subject : subjects) {
      List<Cell> cells = columns.stream().map(f -> cell(subject, f)).collect(Collectors.toList());
      rows.computeIfAbsent(cells, c -> new ArrayList<>()).addAll(subject.names);
    }
    html.add("<div class=scroll><table class=matrix><thead><tr><th>Who");
    columns.forEach(folder -> html.add("<th scope=col>{}", Html.path(folder)));
    html.add("<tbody>");
    rows.forEach(
        (cells, names) -> {
          html.add("<tr><th scope=row>{}", Words.some(names, MOST_NAMES));
          cells.forEach(cell -> html.add(cell.markup));
        });
    html.add("</table></div>");
  }

  private Cell cell(Subject subject, String folder) {
    boolean runs = judge.decide(subject.identity, folder, FoundIn.PATH, Permission.READ).permits();
    if (judge.decide(subject.identity, folder, FoundIn.PATH, Permission.WRITE).permits()) {
      return runs ? Cell.BOTH : Cell.CHANGE;
    }
    return runs ? Cell.RUN : Cell.NONE;
  }
}
