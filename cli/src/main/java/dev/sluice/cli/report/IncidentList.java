package dev.sluice.cli.report;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.cli.console.Words;
import dev.sluice.event.Field;
import dev.sluice.text.Escapes;
import dev.sluice.text.Json;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The latest incidents as data, which the page's script filters and shows a page at a time. */
final class IncidentList {
  private static final List<Field> FIELDS =
      Arrays.asList(
          Field.REASON,
          Field.USER,
          Field.APP,
          Field.PROGRAM,
          Field.CLIENT,
          Field.RULE,
          Field.RESOURCE);

  private IncidentList() {}

  static Html draw(Digest digest) {
    Html html = new Html();
    int listed = digest.latest().size();
    if (listed < digest.incidents) {
      html.add(
          "<p class=caveat>This list holds the latest {} of {} incident records; the figures above"
              + " count them all. For earlier ones, make a report with <code>--until</code>, or use"
              + " <code>sluice audit search</code>.</p>",
          Words.number(listed),
          Words.number(digest.incidents));
    }
    return html.add(
        "<div class=controls><input id=filter type=search aria-label='Filter incidents'"
            + " placeholder='Filter by user, program, node, reason, date or incident id'>"
            + "<select id=kind aria-label=Outcome><option value=''>Any outcome"
            + "<option>refused<option>would_refuse<option>unchecked</select>"
            + "<button id=newer>Newer</button><button id=older>Older</button>"
            + "<button id=more>Long pages</button></div>"
            + "<p id=shown class=quiet aria-live=polite></p>"
            + "<noscript><p class=caveat>The list needs JavaScript.</p></noscript>"
            + "<div class=scroll><table id=incidents><thead><tr><th>Time and id<th>User and address"
            + "<th>Program, app and node<th>Reason and rule<th>Outcome<tbody></table></div>");
  }

  /** Repeated texts are stored once, and a row holds their numbers. The script knows the order. */
  static String json(Collection<AuditRecord> incidents) {
    Map<String, Integer> texts = new LinkedHashMap<>();
    List<List<Object>> rows = new ArrayList<>();
    for (AuditRecord record : incidents) {
      List<Object> row = new ArrayList<>();
      Collections.addAll(
          row, Page.TIME.format(record.time()), Escapes.terminal(record.id()), record.count());
      Stream.concat(
              Stream.of(Kind.of(record).label(), record.node()),
              FIELDS.stream().map(f -> Objects.toString(record.get(f), "")))
          .forEach(text -> row.add(texts.computeIfAbsent(text, t -> texts.size())));
      rows.add(row);
    }
    return new Json()
        .put("texts", texts.keySet(), Escapes::terminal)
        .put("rows", rows)
        .forBrowser();
  }
}
