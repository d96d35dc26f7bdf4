package dev.sluice.cli.report;

import dev.sluice.cli.access.HandlerApps;
import dev.sluice.cli.console.Words;
import dev.sluice.cli.programs.ProgramTable;
import dev.sluice.decision.Rulebook;
import dev.sluice.inventory.ProgramCatalog;
import dev.sluice.policy.Policy;
import dev.sluice.text.Escapes;
import java.time.Instant;
import java.util.List;

/** Everything that the apps can run, and its use. */
final class ProgramList {
  private final ProgramCatalog catalog;
  private final List<String> gaps;

  /** The gaps say what the catalog leaves out. */
  ProgramList(ProgramCatalog catalog, List<String> gaps) {
    this.catalog = catalog;
    this.gaps = gaps;
  }

  /** Empty if no app can have an inventory. */
  Html draw(Policy policy) {
    Html html = new Html();
    if (!HandlerApps.areIn(policy)) {
      return html;
    }
    html.add(
        "<section id=programs><h2>Programs</h2><p class=quiet>All that each application declares. The nodes"
            + " count the runs themselves, whatever the period of this report, and the chain does not cover these counts.</p>");
    gaps.forEach(gap -> html.add("<p class=caveat>Note: {}.</p>", Escapes.terminal(gap)));
    ProgramTable.of(new Rulebook(policy.rules()), catalog).forEach(table -> draw(table, html));
    return html.add("</section>");
  }

  private static void draw(ProgramTable table, Html html) {
    html.add("<h3>{} <span class=tag>{}</span></h3>", table.app.contextPath(), table.progress());
    table.notes.forEach(note -> html.add("<p class=caveat>Note: {}.</p>", Escapes.terminal(note)));
    if (table.rows.isEmpty()) {
      return;
    }
    html.add(
        "<div class=scroll><table class=nodes><thead><tr><th>Program<th>Kind<th>Who may run it<th>Runs<th>Last run<tbody>");
    for (ProgramTable.Row row : table.rows) {
      Instant last = row.listed.lastRun;
      html.add(
          "<tr><td>{}<td>{}<small>{}</small><td>{}<td>{}<td>{}",
          Html.path(Escapes.terminal(row.listed.name())),
          row.kind(),
          row.methods(),
          row.whoInShort(),
          Words.number(row.listed.runs),
          last == null ? "never" : Page.TIME.format(last));
    }
    html.add("</table></div>");
  }
}
