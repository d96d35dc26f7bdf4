package dev.sluice.cli.report;

import dev.sluice.cli.console.Words;
import dev.sluice.cli.report.Coverage.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The report's first words: was everything guarded? It says yes only if the nodes all said so. */
final class Conclusion {
  private static final int MOST_NAMED = 6;

  /** {@code enforced}, {@code partial} or {@code unguarded}. */
  final String state;

  private final Coverage coverage;
  private final List<String> headlines = new ArrayList<>();
  private final List<String> details = new ArrayList<>();

  Conclusion(Coverage coverage, long unchecked, Set<String> drifted) {
    this.coverage = coverage;
    Predicate<Row> listed = row -> coverage.listed.contains(row.app);
    Predicate<Cause> unguarded = cause -> cause.state == AppState.UNGUARDED;
    note("Apps were left unguarded", "Unguarded", listed, unguarded);
    if (unchecked > 0) {
      headlines.add("Requests were answered unchecked");
      details.add("Answered before the rules were applied: " + Words.count(unchecked, "request"));
    }
    boolean open = !headlines.isEmpty();
    if (!drifted.isEmpty()) {
      headlines.add("Files differed from the approved code");
      details.add("With files that were not approved: " + Words.some(drifted, MOST_NAMED));
    }
    note(
        "The rules were not always enforced",
        "Only observed",
        listed,
        cause -> cause.state == AppState.OBSERVED);
    note(
        "Some apps are unguarded, because no policy lists them",
        "In no policy",
        listed.negate(),
        unguarded);
    note(
        "Whether everything was guarded is not known",
        "Not known, or only inferred",
        row -> true,
        cause -> cause.state == AppState.UNKNOWN || cause == Cause.SEEN_ENFORCING);
    note(
        "Sluice was not running all the time",
        "Sluice not running",
        row -> true,
        cause -> cause == Cause.STOPPED || cause == Cause.NOT_BEGUN);
    noteNeverEnforced();
    if (headlines.isEmpty()) {
      state = "enforced";
      headlines.add("Every app was enforced whenever it ran");
      details.add(
          "The apps that Sluice saw: " + Words.some(new TreeSet<>(coverage.listed), MOST_NAMED));
    } else {
      state = open ? "unguarded" : "partial";
    }
  }

  String headline() {
    return headlines.get(0);
  }

  boolean isEnforced() {
    return state.equals("enforced");
  }

  boolean isUnguarded() {
    return state.equals("unguarded");
  }

  /** Records that do not verify earn no green, whatever they say. */
  Html draw(boolean verified) {
    Html html = new Html();
    html.add("<div id=verdict class='banner {}'>", color(verified));
    html.add(
        "<strong>{}{}</strong>",
        headline(),
        verified ? "" : ", by records that are not all verified");
    details.forEach(detail -> html.add("<p>{}.</p>", detail));
    return html.add("</div>");
  }

  private String color(boolean verified) {
    if (isUnguarded()) {
      return "bad";
    }
    return isEnforced() && verified ? "good" : "doubtful";
  }

  private void note(String headline, String label, Predicate<Row> among, Predicate<Cause> wanted) {
    List<String> found =
        coverage.rows.stream()
            .filter(among.and(row -> row.has(wanted)))
            .map(row -> row + " (" + Span.describe(row.total(wanted)) + ")")
            .collect(Collectors.toList());
    if (!found.isEmpty()) {
      headlines.add(headline);
      details.add(label + ": " + Words.some(found, MOST_NAMED));
    }
  }

  /** As with a misspelt context path, or a time before any record. */
  private void noteNeverEnforced() {
    Set<String> never = new TreeSet<>(coverage.listed);
    for (Row row : coverage.rows) {
      if (row.has(cause -> cause.state != AppState.NOT_RUNNING)) {
        never.remove(row.app);
      }
    }
    if (!never.isEmpty() || coverage.listed.isEmpty()) {
      headlines.add("Whether everything was guarded is not known");
      details.add(
          never.isEmpty()
              ? "No app is known to have been in a policy"
              : "Not seen running on any node: " + Words.some(never, MOST_NAMED));
    }
  }
}
