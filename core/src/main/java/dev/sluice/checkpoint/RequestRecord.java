package dev.sluice.checkpoint;

import static java.util.Objects.requireNonNull;

import dev.sluice.audit.Receipt;
import dev.sluice.audit.record.Event;
import dev.sluice.config.NodeSettings;
import dev.sluice.decision.Identity;
import dev.sluice.decision.Reason;
import dev.sluice.decision.Verdict;
import dev.sluice.guard.Guard;
import dev.sluice.guard.Outcome;
import dev.sluice.log.Logs;
import dev.sluice.text.Escapes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * Writes one request's record. A request has one, however many checkpoints it meets. The exception
 * is a refusal, which is never lost to an earlier record after which the request went on.
 */
final class RequestRecord {
  private static final Logger LOG = Logs.named("dev.sluice.checkpoint");
  private static final int MOST_OTHER_NAMES = 16;

  private final Guard guard;
  private final GuardedRequest visit;
  private @Nullable Outcome outcome;
  private String incident = "";
  private Map<String, String> incidentsByResource = Collections.emptyMap();

  RequestRecord(Guard guard, GuardedRequest visit) {
    this.guard = guard;
    this.visit = visit;
  }

  /** The id of the refusal that stopped the request. */
  String incident() {
    return incident;
  }

  void objection(Passage passage, Claim claim, Verdict verdict, Checkpoint at) {
    Outcome now = passage.app().settings().observes() ? Outcome.WOULD_REFUSE : Outcome.REFUSED;
    if (outcome != now && outcome != Outcome.REFUSED) {
      outcome = now;
      Event.Builder event = event("decision", passage, claim, at).rule(verdict.rule());
      incident = write(event, now, requireNonNull(verdict.reason()));
    }
  }

  /** Returns the incident's id. To try one resource again is the same incident. */
  String resource(
      @Nullable Passage passage,
      @Nullable Claim running,
      String resource,
      String rule,
      Outcome now) {
    if (now == Outcome.WOULD_REFUSE && outcome == now) {
      return incident;
    }
    if (incidentsByResource.isEmpty()) {
      incidentsByResource = new HashMap<>();
    }
    return incidentsByResource.computeIfAbsent(
        resource,
        untried -> {
          Event.Builder event = event("decision", passage, running, Checkpoint.PROGRAM);
          return write(event.resource(resource).rule(rule), now, Reason.PROTECTED_RESOURCE);
        });
  }

  /** False if the run must be recorded, and cannot be. */
  boolean allowed(Passage passage, Checkpoint at) {
    if (outcome != null) {
      return true;
    }
    outcome = Outcome.ALLOWED;
    NodeSettings node = passage.app().policy().node();
    if (!node.recordsAllowed()) {
      return true;
    }
    Claim claim = passage.claims().get(0);
    String rule = claim.verdict(passage.app().judge(), passage.who()).rule();
    Event.Builder event = event("decision", passage, claim, at).rule(rule);
    Receipt receipt = guard.trail().record(event.outcome(Outcome.ALLOWED.label()).build());
    if (receipt.written() || node.runsUnrecorded() || passage.app().settings().observes()) {
      return true;
    }
    outcome = Outcome.REFUSED;
    guard.statistics().count(Outcome.REFUSED, Reason.INTERNAL_ERROR);
    incident = receipt.id();
    return false;
  }

  void unchecked(Passage passage, Claim claim) {
    if (outcome != null) {
      return;
    }
    guard.statistics().countUnchecked();
    guard.trail().record(event("unchecked", passage, claim, Checkpoint.EXECUTION).build());
    if (passage.app().firstUnchecked()) {
      LOG.warn(
          "Sluice: {} answered a request for a program from one of its filters, before the folder"
              + " rules could be applied. To close the hole, set its \"identity\" to container,"
              + " {header: NAME} or {session: ATTRIBUTE}, which are judged before any filter (a"
              + " session, once it is signed in), or list the method that runs programs under"
              + " agent.entrypoints.",
          Escapes.terminal(passage.app().settings().contextPath()));
    }
  }

  /** A request counts as allowed only once nothing later can refuse it. */
  void finish() {
    if (outcome == Outcome.ALLOWED && incidentsByResource.isEmpty()) {
      guard.statistics().count(Outcome.ALLOWED, null);
    }
  }

  private String write(Event.Builder event, Outcome now, Reason reason) {
    guard.statistics().count(now, reason);
    return guard.trail().record(event.outcome(now.label()).reason(reason.label()).build()).id();
  }

  private Event.Builder event(
      String kind, @Nullable Passage passage, @Nullable Claim claim, Checkpoint at) {
    RequestSummary facts = visit.facts();
    Event.Builder event =
        Event.of(kind)
            .checkpoint(at.label)
            .client(facts.client)
            .method(facts.method)
            .path(facts.path);
    if (passage == null) {
      return event
          .app(facts.contextPath)
          .user(facts.likelyUser)
          .policy(guard.snapshot().policy().hash());
    }
    event.app(passage.app().settings().contextPath()).policy(passage.app().policy().hash());
    if (claim != null && claim.name != null) {
      event.program(claim.name).permission(claim.permission.label());
    }
    if (claim != null && passage.claims().size() > 1) {
      event.also(otherNames(passage, claim));
    }
    return withUser(event, passage, facts);
  }

  private static Event.Builder withUser(
      Event.Builder event, Passage passage, RequestSummary facts) {
    Identity who = passage.who();
    if (!who.isAnonymous()) {
      List<String> roles = new ArrayList<>(passage.app().policy().rules().people().roles());
      roles.removeIf(role -> !who.hasRole(role));
      return event.user(who.user()).roles(roles);
    }
    String guest = passage.app().settings().guest();
    return facts.likelyUser == null
        ? event.user(guest).guest(guest != null)
        : event.user(facts.likelyUser);
  }

  private static List<String> otherNames(Passage passage, Claim claim) {
    return passage.claims().stream()
        .map(other -> other.name)
        .filter(name -> name != null && !name.equals(claim.name))
        .distinct()
        .limit(MOST_OTHER_NAMES)
        .collect(Collectors.toList());
  }
}
