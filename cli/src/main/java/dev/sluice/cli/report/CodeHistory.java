package dev.sluice.cli.report;

import static java.util.Arrays.asList;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.cli.console.Words;
import dev.sluice.cli.records.Query;
import dev.sluice.event.Field;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** When each app's files differed from its approved code, and when the lists changed. */
final class CodeHistory {
  private static final int MOST_LISTED = 500;

  private final Query period;
  private final List<AuditRecord> news = new ArrayList<>();

  /** By node and app, the drift that was last recorded before the period, and not yet mended. */
  private final Map<List<Object>, AuditRecord> carriedIn = new LinkedHashMap<>();

  CodeHistory(Query period) {
    this.period = period;
  }

  /** Takes one journal's records, in their order. Each start repeats how things stand. */
  Consumer<AuditRecord> readerFor(NodeHistory node) {
    Map<List<String>, String> latest = new HashMap<>();
    boolean[] begun = {false};
    return record -> {
      String event = record.event().name();
      boolean within = period.test(record);
      begun[0] |= within;
      if (!event.equals("code_drift") && !event.startsWith("approval_")) {
        return;
      }
      String subject = String.valueOf(record.get(isOfFiles(record) ? Field.APP : Field.DETAIL));
      String state = record.get(Field.DETAIL) + " " + record.event().extras();
      boolean repeats = state.equals(latest.put(asList(event, subject), state));
      if (within && !repeats) {
        news.add(record);
      } else if (!begun[0] && isOfFiles(record)) {
        carriedIn.compute(asList(node, subject), (key, earlier) -> isDrift(record) ? record : null);
      }
    };
  }

  /** Those whose files differed at some time in the period. */
  Set<String> driftedApps() {
    return all()
        .filter(CodeHistory::isDrift)
        .map(record -> String.valueOf(record.get(Field.APP)))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  Html draw() {
    Html html = new Html();
    long count = all().count();
    if (count == 0) {
      return html;
    }
    html.add("<section id=code><h2>Approved code</h2><div class=scroll><table class=nodes>");
    html.add("<thead><tr><th>Time<th>Node<th>What<th>Details<tbody>");
    all()
        .sorted(Comparator.comparing(AuditRecord::time).reversed())
        .limit(MOST_LISTED)
        .forEach(
            record ->
                html.add(
                    "<tr><td>{}<td>{}<td>{}<td style='overflow-wrap:anywhere;white-space:normal'>{}",
                    Page.TIME.format(record.time()),
                    record.node(),
                    describe(record),
                    details(record)));
    html.add("</table></div>");
    if (count > MOST_LISTED) {
      html.add("<p class=quiet>and {} earlier</p>", Words.number(count - MOST_LISTED));
    }
    return html.add("</section>");
  }

  private Stream<AuditRecord> all() {
    return Stream.concat(carriedIn.values().stream(), news.stream());
  }

  private static String describe(AuditRecord record) {
    String files = Words.count(record.event().number("files", 0), "file");
    if (isOfFiles(record)) {
      return record.get(Field.APP) + (isDrift(record) ? " differs in " + files : " is as approved");
    }
    return record.event().name().equals("approval_error")
        ? "A list is refused"
        : "A list of " + files + " is in force";
  }

  private static String details(AuditRecord record) {
    String digest = record.event().text("sha256");
    return isOfFiles(record) && !isDrift(record)
        ? ""
        : record.get(Field.DETAIL) + (digest.isEmpty() ? "" : ", SHA-256 " + digest);
  }

  private static boolean isOfFiles(AuditRecord record) {
    return record.event().name().equals("code_drift");
  }

  private static boolean isDrift(AuditRecord record) {
    return isOfFiles(record) && record.event().number("files", 0) > 0;
  }
}
