package dev.sluice.cli.report;

import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.DirectoryView;
import dev.sluice.cli.console.Terminal;
import dev.sluice.cli.console.Words;
import dev.sluice.cli.report.Change.Arrival;
import dev.sluice.cli.review.PolicyDiff;
import dev.sluice.event.Field;
import dev.sluice.policy.Policy;
import dev.sluice.postgres.Revision;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The table of changes: when, by whom, on which nodes, and who gained and lost. */
final class ChangeList {
  private static final int SHOWN_AT_ONCE = 12;
  private static final int MOST_NODES = 12;

  /** Nodes that are in touch take a change within this time of each other. */
  private static final Duration TOGETHER = Duration.ofSeconds(5);

  private final KnownPolicies policies;
  private final PrintWriter err;
  private final Html html = new Html();
  private final Map<String, Optional<Policy>> withPeople = new HashMap<>();

  ChangeList(KnownPolicies policies, PrintWriter err) {
    this.policies = policies;
    this.err = err;
  }

  Html draw(List<Change> changes) {
    html.add("<section id=changes><h2>Changes of policy and membership</h2>");
    if (changes.isEmpty()) {
      return html.add("<p>None was recorded.</p></section>");
    }
    int shown = Math.min(changes.size(), SHOWN_AT_ONCE);
    table(changes.subList(0, shown));
    if (changes.size() > shown) {
      html.add("<details><summary>{} earlier</summary>", Words.number(changes.size() - shown));
      table(changes.subList(shown, changes.size()));
      html.add("</details>");
    }
    return html.add(
        "<p>Authors are as the database has them. The chain does not cover them.</p></section>");
  }

  private void table(List<Change> changes) {
    html.add("<div class=scroll><table class=changes><thead><tr><th>Time and nodes<th>Change");
    html.add("<th>Author<th>Who gained and lost<tbody>");
    for (Change change : changes) {
      html.add(
          "<tr><td>{}<small>{}</small>", Page.TIME.format(change.record().time()), nodesOf(change));
      if (change.isOfPolicy()) {
        policyCells(change);
      } else {
        membershipCells(change);
      }
    }
    html.add("</table></div>");
  }

  private static String nodesOf(Change change) {
    Instant soon = change.record().time().plus(TOGETHER);
    Set<String> prompt = new TreeSet<>();
    List<String> late = new ArrayList<>();
    for (Arrival arrival : change.arrivals) {
      if (arrival.record.time().isAfter(soon)) {
        late.add(arrival.node.name + " at " + Page.TIME.format(arrival.record.time()));
      } else {
        prompt.add(arrival.node.name);
      }
    }
    return Words.some(prompt, MOST_NODES)
        + (late.isEmpty() ? "" : "; " + Words.some(late, MOST_NODES));
  }

  private void membershipCells(Change change) {
    String what = Change.detailOf(change.record());
    String user = change.record().get(Field.USER);
    String who = user == null ? "" : user + (change.isOfTime() ? ": " : " ");
    if (change.isOfTime()) {
      cell("Access ended", "");
      cell("Nobody", "Its time ran out");
    } else {
      cell("The directory", "");
      cell(
          "Not known",
          change.arrivals.stream()
              .filter(arrival -> !arrival.acceptedBy.isEmpty())
              .map(arrival -> "Accepted by " + arrival.acceptedBy)
              .findFirst()
              .orElse("The directory does not say"));
    }
    html.add("<td>");
    line(who + what);
  }

  private void policyCells(Change change) {
    String source = Change.detailOf(change.record());
    String hash = String.valueOf(change.record().get(Field.POLICY));
    Revision revision = policies.revision(source, hash);
    if (revision == null) {
      cell(source, shorten(hash));
      cell(
          "Not known",
          source.startsWith("revision ") ? "It is not available" : "A file does not say");
    } else {
      long restored = revision.restores;
      cell(source + (restored == 0 ? "" : ", back to " + restored), revision.message);
      cell(revision.author, "as database user " + revision.databaseUser);
    }
    html.add("<td>");
    // A node that was down comes from an older policy than the others.
    Map<Optional<String>, Set<String>> origins = new LinkedHashMap<>();
    for (Arrival arrival : change.arrivals) {
      origins
          .computeIfAbsent(Optional.ofNullable(arrival.before), first -> new TreeSet<>())
          .add(arrival.node.name);
    }
    origins.forEach(
        (before, nodes) -> {
          if (origins.size() > 1) {
            html.add("<small>On {}:</small>", Words.some(nodes, MOST_NODES));
          }
          compare(policies.withHash(before.orElse(null)), policies.withHash(hash));
        });
  }

  private void compare(@Nullable Policy old, @Nullable Policy now) {
    if (old == null || now == null) {
      line("Not known: the policy " + (old == null ? "before" : "after") + " it is not available.");
      return;
    }
    Policy oldPeople = withPeople(old);
    Policy newPeople = withPeople(now);
    StringWriter text = new StringWriter();
    if (oldPeople == null || newPeople == null) {
      PolicyDiff.ofRules(old, now, false, err)
          .print(new Terminal(new PrintWriter(text)), Integer.MAX_VALUE);
      text.write("Who gained and lost is not known, as the directory cannot be read.");
    } else {
      PolicyDiff.ofRules(oldPeople, newPeople, true, err)
          .print(new Terminal(new PrintWriter(text)), Integer.MAX_VALUE);
    }
    Pattern.compile("\\R").splitAsStream(text.toString()).map(String::trim).forEach(this::line);
    if (oldPeople != null && newPeople != null && (namesGroups(old) || namesGroups(now))) {
      html.add("<small>By the members that the directory has today.</small>");
    }
  }

  /** Null if the rules name groups of a directory that cannot be read. */
  private @Nullable Policy withPeople(Policy rules) {
    return withPeople.computeIfAbsent(rules.hash(), hash -> readPeople(rules)).orElse(null);
  }

  private Optional<Policy> readPeople(Policy rules) {
    Policy local = policies.local;
    if (!namesGroups(rules)) {
      return Optional.of(rules);
    }
    try {
      return Optional.of(DirectoryView.of(local == null ? rules : local.withRulesOf(rules)).policy);
    } catch (CannotRun e) {
      return Optional.empty();
    }
  }

  private static boolean namesGroups(Policy policy) {
    return !policy.rules().people().directoryGroups().isEmpty();
  }

  private void cell(String main, String detail) {
    html.add("<td>{}<small>{}</small>", main, detail);
  }

  private void line(String text) {
    html.add("<div>{}</div>", text);
  }

  private static String shorten(String hash) {
    return hash.substring(0, Math.min(12, hash.length()));
  }
}
