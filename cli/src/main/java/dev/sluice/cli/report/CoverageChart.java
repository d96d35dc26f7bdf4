package dev.sluice.cli.report;

import dev.sluice.cli.console.Words;
import dev.sluice.cli.report.Coverage.Row;
import java.time.Duration;
import java.time.Instant;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A bar for each node and app, and beneath them the same in words, which prints and is exact. */
final class CoverageChart {
  private static final int TICKS = 4;
  private static final int MOST_LISTED = 200;
  private static final int SHOWN_AT_ONCE = 6;

  private final Coverage coverage;
  private final Html html = new Html();

  CoverageChart(Coverage coverage) {
    this.coverage = coverage;
  }

  Html draw() {
    html.add("<section id=coverage><h2>What was guarded, and when</h2><p class=legend>");
    for (AppState state : AppState.values()) {
      html.add("<span><i class={}></i>{}</span>", state.label(), state.caption);
    }
    if (coverage.rows.stream().anyMatch(row -> row.has(Cause::isInferred))) {
      html.add("<span><i class='not_running inferred'></i>Striped: inferred</span>");
    }
    html.add("</p><div class=lanes>");
    coverage.rows.forEach(this::drawLane);
    html.add("<span></span><span></span><div class=axis>");
    Duration whole = Duration.between(coverage.from, coverage.to);
    for (int tick = 0; tick <= TICKS; tick++) {
      Instant time = coverage.from.plus(whole.dividedBy(TICKS).multipliedBy(tick));
      html.add("<span>{}</span>", Page.TIME.format(time));
    }
    html.add("</div></div>");
    listExceptions();
    return html.add("</section>");
  }

  private void drawLane(Row row) {
    html.add("<b>{}</b>", row.node.name);
    html.add("<span>{}</span><div class=lane>", row.app);
    List<Span> spans = new ArrayList<>(row.spans);
    spans.sort(Comparator.comparing(span -> span.cause.state));
    for (Span span : spans) {
      html.add(
          "<i class='{}{}' style='left:{}%;width:{}%' title='{} from {} to {}. {}.'></i>",
          span.cause.state.label(),
          span.cause.isInferred() ? " inferred" : "",
          percent(Duration.between(coverage.from, span.from)),
          percent(span.length()),
          span.cause.state.caption,
          Page.TIME.format(span.from),
          Page.TIME.format(span.to),
          span.cause.sentence);
    }
    html.add("</div>");
  }

  private void listExceptions() {
    List<Map.Entry<Row, Span>> all = new ArrayList<>();
    for (Row row : coverage.rows) {
      row.spans.stream()
          .filter(span -> span.cause != Cause.ENFORCED)
          .forEach(span -> all.add(new AbstractMap.SimpleEntry<>(row, span)));
    }
    all.sort(
        Comparator.<Map.Entry<Row, Span>, Boolean>comparing(
                each -> coverage.listed.contains(each.getKey().app))
            .thenComparing(each -> each.getValue().cause.state)
            .thenComparing(each -> each.getValue().from)
            .reversed());
    int shown = Math.min(all.size(), SHOWN_AT_ONCE);
    if (shown > 0) {
      list(all.subList(0, shown));
    }
    if (all.size() > shown) {
      html.add("<details><summary>{} more</summary>", Words.number(all.size() - shown));
      list(all.subList(shown, Math.min(all.size(), MOST_LISTED)));
      if (all.size() > MOST_LISTED) {
        html.add(
            "<p class=caveat>The {} most serious are listed; the bars show all.</p>", MOST_LISTED);
      }
      html.add("</details>");
    }
  }

  private void list(List<Map.Entry<Row, Span>> periods) {
    html.add("<div class=scroll><table class=periods><thead><tr><th>State<th>App and node");
    html.add("<th>From<th>To<th>For<th>Why<tbody>");
    for (Map.Entry<Row, Span> each : periods) {
      Span span = each.getValue();
      AppState state = span.cause.state;
      html.add(
          "<tr><td><span class='tag {}'>{}</span><td>{}<td>{}<td>{}<td>{}<td>{}",
          state.label(),
          state.caption,
          each.getKey().toString(),
          Page.TIME.format(span.from),
          Page.TIME.format(span.to),
          Span.describe(span.length()),
          span.cause.sentence);
    }
    html.add("</table></div>");
  }

  private String percent(Duration part) {
    long whole = Math.max(1, Duration.between(coverage.from, coverage.to).toMillis());
    return String.format(Locale.ROOT, "%.3f", 100.0 * part.toMillis() / whole);
  }
}
