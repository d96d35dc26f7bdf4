package dev.sluice.cli.report;

import dev.sluice.cli.records.Query;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** How each app stood on each node, for the time that the report covers. */
final class Coverage {
  /** One app on one node. */
  static final class Row {
    final NodeHistory node;
    final String app;
    final List<Span> spans;

    Row(NodeHistory node, String app, List<Span> spans) {
      this.node = node;
      this.app = app;
      this.spans = spans;
    }

    Duration total(Predicate<Cause> wanted) {
      return spans.stream()
          .filter(span -> wanted.test(span.cause))
          .map(Span::length)
          .reduce(Duration.ZERO, Duration::plus);
    }

    boolean has(Predicate<Cause> wanted) {
      return spans.stream().anyMatch(span -> wanted.test(span.cause));
    }

    @Override
    public String toString() {
      return app + " on " + node.name;
    }
  }

  final Instant from;
  final Instant to;
  final List<Row> rows = new ArrayList<>();

  /** The apps that a policy of any node has listed, at any time that the records reach. */
  final Set<String> listed = new HashSet<>();

  /**
   * @param usual the apps of the policy that holds now
   */
  Coverage(
      List<NodeHistory> nodes,
      KnownPolicies policies,
      Set<String> usual,
      Query period,
      Instant now) {
    Instant earliest = now;
    Instant latest = now;
    for (NodeHistory node : nodes) {
      if (node.first != null) {
        earliest = Span.earlier(earliest, node.first.time());
        latest = Span.later(latest, node.last);
      }
    }
    Instant since = period.since();
    Instant until = period.until();
    to = until == null ? latest : Span.earlier(until, latest);
    from = Span.earlier(since == null ? earliest : since, to);
    listed.addAll(usual);
    for (NodeHistory node : nodes) {
      Set<String> apps = node.apps(policies, usual);
      for (String app : apps.isEmpty() ? Collections.singleton("(any app)") : apps) {
        List<Span> spans = node.spans(app, now, policies);
        if (spans.stream().anyMatch(span -> span.cause.showsListing())) {
          listed.add(app);
        }
        // Unless a time was asked for, each node answers from its own beginning.
        spans.removeIf(span -> since == null && span.cause == Cause.NOT_BEGUN);
        rows.add(new Row(node, app, Span.within(spans, from, to)));
      }
    }
  }
}
