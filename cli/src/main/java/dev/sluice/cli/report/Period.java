package dev.sluice.cli.report;

import dev.sluice.policy.App;
import dev.sluice.policy.Policy;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A period of a node's life under one policy, or one in which it recorded nothing. */
final class Period {
  /** A node looks at its apps each second, so what it says this soon held from the beginning. */
  private static final Duration FIRST_LOOK = Duration.ofSeconds(5);

  final Instant from;

  /** Why nothing was recorded; null if the node ran. */
  final @Nullable Cause absence;

  /** The policy's hash; null until a record names it. */
  @Nullable String policy;

  /** When the policy came into force, which after a start is later than {@link #from}. */
  Instant inForce;

  /** Whether the agent failed to put a hook in place, so that it may not see what it should. */
  boolean hookFailed;

  /** By app, what the node said and when. The ends of these spans mean nothing. */
  private final Map<String, List<Span>> told = new HashMap<>();

  /** By app, what its decisions show. That is all there is of an earlier release. */
  private final Map<String, Cause> decided = new HashMap<>();

  private @Nullable Instant firstTold;
  private boolean toldOfAll;

  Period(Instant from, @Nullable Cause absence) {
    this.from = from;
    this.inForce = from;
    this.absence = absence;
  }

  /** The same state of things, taken up again after a break. */
  Period resumedAt(Instant time) {
    Period next = new Period(time, null);
    next.policy = policy;
    told.forEach((app, said) -> next.tell(app, time, said.get(said.size() - 1).cause, toldOfAll));
    return next;
  }

  /**
   * @param ofAll whether the node sees every app that is deployed
   */
  void tell(String app, Instant time, Cause cause, boolean ofAll) {
    Instant start = time.isAfter(inForce.plus(FIRST_LOOK)) ? time : from;
    if (firstTold == null) {
      firstTold = start;
    }
    toldOfAll = ofAll;
    List<Span> said = told.computeIfAbsent(app, first -> new ArrayList<>());
    if (said.size() == 1 && said.get(0).cause == Cause.UNCONFIRMED) {
      // The agent was in place all along, and has only now been shown the app.
      said.set(0, new Span(said.get(0).from, time, cause));
    } else if (said.isEmpty() || said.get(said.size() - 1).cause != cause) {
      said.add(new Span(said.isEmpty() ? start : time, time, cause));
    }
  }

  /** No later period may begin before this. */
  Instant lastNews() {
    return told.values().stream()
        .map(said -> said.get(said.size() - 1).from)
        .reduce(from, Span::later);
  }

  void decide(String app, Cause cause) {
    decided.merge(app, cause, (one, other) -> one.state.compareTo(other.state) > 0 ? one : other);
  }

  /** The apps that this period has a word on. */
  Set<String> apps(KnownPolicies policies) {
    Set<String> apps = new HashSet<>(told.keySet());
    apps.addAll(decided.keySet());
    Policy known = policies.withHash(policy);
    if (known != null) {
      known.rules().apps().forEach(app -> apps.add(app.contextPath()));
    }
    return apps;
  }

  /** Whether apps may have been guarded that {@link #apps} does not know of. */
  boolean isObscure(KnownPolicies policies) {
    return absence == null && firstTold == null && policies.withHash(policy) == null;
  }

  List<Span> spans(String app, Instant to, KnownPolicies policies) {
    List<Span> spans = new ArrayList<>();
    if (absence != null) {
      spans.add(new Span(from, to, absence));
      return spans;
    }
    List<Span> said = told.getOrDefault(app, Collections.emptyList());
    Instant toldFrom = firstTold == null ? to : firstTold;
    Instant namedFrom = said.isEmpty() ? to : said.get(0).from;
    if (firstTold == null || toldFrom.isAfter(from)) {
      spans.add(new Span(from, toldFrom, infer(app, policies.withHash(policy))));
    }
    // The node tells of every app in its policy, so one that it passes over is not in it.
    if (namedFrom.isAfter(toldFrom)) {
      spans.add(new Span(toldFrom, namedFrom, toldOfAll ? Cause.NOT_SERVING : Cause.LEFT_OUT));
    }
    for (int i = 0; i < said.size(); i++) {
      Instant end = i + 1 < said.size() ? said.get(i + 1).from : to;
      spans.add(new Span(said.get(i).from, end, said.get(i).cause));
    }
    spans.replaceAll(
        span ->
            hookFailed && span.cause.state == AppState.ENFORCED
                ? new Span(span.from, span.to, Cause.HOOK_FAILED)
                : span);
    return spans;
  }

  private Cause infer(String path, @Nullable Policy known) {
    if (known == null) {
      return decided.getOrDefault(path, Cause.UNTOLD);
    }
    App app = known.rules().app(path);
    if (app == null) {
      return Cause.LEFT_OUT;
    }
    if (app.observes()) {
      return Cause.SEEN_OBSERVING;
    }
    return decided.containsKey(path) ? Cause.SEEN_ENFORCING : Cause.UNCONFIRMED;
  }
}
