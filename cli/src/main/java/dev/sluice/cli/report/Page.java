package dev.sluice.cli.report;

import dev.sluice.cli.access.Subject;
import dev.sluice.cli.access.Subjects;
import dev.sluice.cli.console.DirectoryView;
import dev.sluice.cli.console.Resources;
import dev.sluice.cli.console.Words;
import dev.sluice.config.NodeSettings;
import dev.sluice.decision.Rulebook;
import dev.sluice.policy.Policy;
import dev.sluice.text.Sha256;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Puts the report together. */
final class Page {
  static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);
  private static final int TOP = 8;

  final Conclusion conclusion;
  final List<Change> changes;

  /** Null if no rules are at hand. */
  private final @Nullable DirectoryView view;

  private final Evidence evidence;
  private final Digest digest;
  private final KnownPolicies policies;
  private final ProgramList programs;
  private final Coverage coverage;
  private final Html html = new Html();

  Page(
      @Nullable DirectoryView view,
      Evidence evidence,
      KnownPolicies policies,
      ProgramList programs) {
    this.programs = programs;
    this.view = view;
    this.evidence = evidence;
    this.digest = evidence.digest;
    this.policies = policies;
    Set<String> apps = new TreeSet<>();
    if (view != null) {
      view.policy.rules().apps().forEach(app -> apps.add(app.contextPath()));
    }
    coverage = new Coverage(evidence.nodes, policies, apps, evidence.period, evidence.now);
    conclusion =
        new Conclusion(
            coverage, digest.timeline.total(Kind.UNCHECKED), evidence.code.driftedApps());
    changes = evidence.changes.within(evidence.period);
  }

  String render(ChainStatus chain, String source, String period, PrintWriter err)
      throws IOException {
    String script = Resources.text(Page.class, "report.js");
    html.add("<!doctype html><html lang=en><meta charset=utf-8>");
    // Were a name ever to get out of its quotes, it could still neither run nor call home.
    html.add(
        "<meta http-equiv=Content-Security-Policy content=\"default-src 'none';"
            + " style-src 'unsafe-inline'; script-src 'sha256-{}'\">",
        Base64.getEncoder().encodeToString(Sha256.of(script)));
    html.add("<meta name=viewport content='width=device-width, initial-scale=1'>");
    html.add("<title>Sluice access report</title>");
    html.add("<style>" + Resources.text(Page.class, "report.css") + "</style><main>");
    heading(source, period);
    html.add(
        "{}{}", conclusion.draw(chain.coversEveryRecord()), chain.draw(conclusion.isEnforced()));
    figures();
    html.add("{}", new CoverageChart(coverage).draw());
    html.add("{}", new ChangeList(policies, err).draw(changes));
    html.add("{}", evidence.code.draw());
    nodes();
    if (digest.incidents == 0) {
      html.add("<section><h2>Incidents</h2><p>There were none.</p></section>");
    } else {
      incidents();
    }
    access();
    if (view != null) {
      html.add("{}", programs.draw(view.policy));
    }
    html.add(
        "</main><script type=application/json id=data>"
            + IncidentList.json(digest.latest())
            + "</script>");
    return html.add("<script>" + script + "</script></html>\n").toString();
  }

  private void heading(String source, String period) {
    html.add(
        "<header><h1>Sluice access report</h1><dl><dt>Records<dd>{}", Words.number(digest.records));
    if (digest.first != null && digest.last != null) {
      html.add(", from {} to {} UTC", TIME.format(digest.first), TIME.format(digest.last));
    }
    if (!period.isEmpty()) {
      html.add(" (only those {})", period);
    }
    html.add("<dt>Nodes<dd>{}", Words.some(evidence.nodeNames(), TOP));
    html.add("<dt>Journal<dd>{}", source);
    if (view != null) {
      Policy policy = view.policy;
      html.add(
          "<dt>Policy<dd>{}, SHA-256 {}", policy.source(), policy.hash().substring(0, 16) + "…");
      String directory = view.describe();
      if (directory != null) {
        html.add("<dt>Directory<dd>{}", directory);
      }
    }
    html.add("<dt>Made<dd>{} UTC</dl></header>", TIME.format(Instant.now()));
  }

  private void figures() {
    html.add("<div class=figures>");
    for (Kind kind : Kind.values()) {
      figure(kind.label(), digest.timeline.total(kind), kind.caption);
    }
    figure("users", digest.users.distinct(), "Users in incidents");
    long ofPolicy = changes.stream().filter(Change::isOfPolicy).count();
    figure("changes", ofPolicy, "Policy changes");
    figure("memberships", changes.size() - ofPolicy, "Membership changes");
    html.add("</div>");
  }

  private void figure(String name, long number, String caption) {
    html.add("<div><b id=count-{}>{}</b>{}</div>", name, Words.number(number), caption);
  }

  private void nodes() {
    html.add("<section id=nodes><h2>Nodes covered</h2><div class=scroll><table class=nodes>");
    html.add("<thead><tr><th>Node<th>Journal<th>First record<th>Last record<th>Chain<tbody>");
    for (NodeHistory node : evidence.nodes) {
      html.add("<tr><td>{}<td>{}<small>{}</small>", node.name, node.journal, node.directory);
      if (node.first == null) {
        html.add("<td colspan=3>Not covered: none of its records is here");
      } else {
        html.add(
            "<td>{}<td>{}<td>{}<small>{}</small>",
            TIME.format(node.first.time()),
            TIME.format(node.last),
            node.integrity.label(),
            Words.count(node.records, "record"));
      }
    }
    html.add(
        "</table></div><p class=quiet>A server that is not listed here is not covered.</p></section>");
  }

  private void incidents() {
    html.add(
        "<section class=whole><h2>Refusals over time</h2>{}</section>",
        new Chart(digest.timeline).draw());
    html.add("<section class='tops whole'>");
    top("Top users", digest.users);
    top("Top programs", digest.programs);
    top("Reasons", digest.reasons);
    html.add("</section><section><h2>Incidents</h2>{}</section>", IncidentList.draw(digest));
  }

  private void top(String title, Tally tally) {
    List<Map.Entry<String, Long>> top = tally.top(TOP);
    html.add("<div><h2>{}</h2><ol>", title);
    for (Map.Entry<String, Long> entry : top) {
      long percent = Math.max(1, 100 * entry.getValue() / Math.max(1, top.get(0).getValue()));
      html.add("<li style='--share:{}%'><span>{}</span>", percent, Html.path(entry.getKey()));
      html.add("<b>{}</b>", Words.number(entry.getValue()));
    }
    html.add("</ol>");
    if (tally.distinct() > TOP) {
      html.add("<p class=quiet>and {} more</p>", Words.number(tally.distinct() - TOP));
    }
    html.add("</div>");
  }

  private void access() {
    if (view == null) {
      html.add(
          "<section><h2>Who can run what</h2><p>Not known: the database holds no rules."
              + " Name the policy with <code>--policy</code>.</p></section>");
      return;
    }
    Policy policy = view.policy;
    Rulebook rulebook = new Rulebook(policy.rules());
    html.add(
        "<section><h2>Who can run what</h2><p class=quiet>By the policy named above. A column"
            + " also covers everything beneath its folder that has no column of its own. Users are shown"
            + " without their container roles, which have rows of their own.</p>");
    if (NodeSettings.of(policy).rulesFromPostgres()
        && policies.revision(policy.source(), policy.hash()) == null) {
      html.add(
          "<p class=caveat>This server takes its rules from PostgreSQL, so they may differ from these.</p>");
    }
    String unavailable = policy.rules().people().unavailable();
    if (unavailable != null) {
      html.add("<p class=caveat>Everyone who is signed in is refused: {}.</p>", unavailable);
    }
    html.add(
        "<div class=controls><input id=who type=search aria-label='Find a user' placeholder='Find a user'></div>");
    List<Subject> subjects = new Subjects(rulebook).all();
    rulebook
        .judges()
        .forEach(judge -> html.add("{}", new Matrix(rulebook, judge, subjects).draw()));
    html.add("</section>");
  }
}
