package dev.sluice.checkpoint;

import static java.util.Objects.requireNonNull;

import dev.sluice.decision.Reason;
import dev.sluice.decision.Verdict;
import dev.sluice.event.Event;
import dev.sluice.event.Outcome;
import dev.sluice.event.Receipt;
import dev.sluice.log.Logs;
import dev.sluice.text.Escapes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * Writes one request's records. It has one, however many checkpoints it meets, except that nothing
 * is lost to an earlier record after which it went on: not a refusal, and not a name that observe
 * mode would have refused.
 */
final class RequestRecorder {
  private static final Logger LOG = Logs.named("dev.sluice.checkpoint");
  private static final int MOST_OBSERVED_RECORDS = 32;

  private final Audit audit;
  private final LiveRequest live;
  private @Nullable Outcome outcome;
  private String allowedApp = "";
  private String incident = "";
  private int observedRecords;
  private final Map<String, String> incidentsByResource = new HashMap<>();

  RequestRecorder(Audit audit, LiveRequest live) {
    this.audit = audit;
    this.live = live;
  }

  void refusal(Visit visit) {
    JudgedName name = requireNonNull(visit.names.firstRefused());
    if (name.mayHaveRun) {
      writeUnchecked(visit, name);
    }
    objection(visit, name, RequestEvents.others(visit, name, other -> true), Outcome.REFUSED);
  }

  /** A record is worth more with its user, so it waits for one whom the filters may sign in. */
  void waivers(Visit visit, Checkpoint at) {
    if (at != Checkpoint.ENTRY
        || !visit.user.who().isAnonymous()
        || !visit.settings().identity().isEstablishedLate()) {
      waivers(visit);
    }
  }

  /**
   * Records each refused name that observe mode lets through, so that a suggestion can cover it.
   */
  private void waivers(Visit visit) {
    for (JudgedName name : visit.names.all()) {
      if (name.state == JudgedName.State.WAIVED
          && !name.recorded
          && observedRecords++ < MOST_OBSERVED_RECORDS) {
        // A name that is refused for its form must not pass for one that a grant would let in.
        boolean alone = name.requested.refusal() != null;
        List<JudgedName> others =
            RequestEvents.others(
                visit, name, other -> !other.recorded && other.requested.refusal() == null);
        others = others.subList(0, Math.min(others.size(), RequestEvents.MOST_OTHER_NAMES));
        name.recorded = true;
        others.forEach(
            other -> other.recorded = !alone && other.state != JudgedName.State.PERMITTED);
        objection(visit, name, others, Outcome.WOULD_REFUSE);
      }
    }
  }

  /** Records a permitted run if the policy wants that. False if the journal did not take it. */
  boolean permit(Visit visit, Checkpoint at) {
    if (outcome != null
        || visit.names.isEmpty()
        || visit.names.first(name -> name.state == JudgedName.State.WAIVED) != null) {
      return true;
    }
    outcome = Outcome.ALLOWED;
    allowedApp = visit.settings().contextPath();
    if (!visit.app().policy().recording().recordsAllowed()) {
      return true;
    }
    JudgedName name = visit.names.all().get(0);
    Event.Builder event =
        event(Event.DECISION, visit, name, at).rule(requireNonNull(name.verdict).rule());
    Receipt receipt = audit.record(event.outcome(Outcome.ALLOWED.label()).build());
    incident = receipt.written() ? incident : receipt.id();
    return receipt.written();
  }

  /** Counts the handler that was resolved, if it is now to run. */
  void run(Visit visit, NextStep step) {
    boolean runs =
        step == NextStep.PERMIT || step == NextStep.DEFER || step == NextStep.WITHHOLD_NAMES;
    visit.handlers.takeDue(
        program -> {
          if (runs) {
            audit.inventory().ran(visit.settings().contextPath(), program);
          }
        });
  }

  /** That run is refused after all. It gets no record, which would crowd out others that wait. */
  void countUnrecorded() {
    outcome = Outcome.REFUSED;
    audit.count(allowedApp, Outcome.REFUSED, Reason.INTERNAL_ERROR);
  }

  /** Returns the incident's id. To try one resource again is the same incident. */
  String resource(
      @Nullable Visit visit,
      @Nullable JudgedName running,
      String resource,
      String rule,
      Outcome now) {

    return incidentsByResource.computeIfAbsent(
        resource,
        untried -> {
          Event.Builder event =
              visit == null
                  ? RequestEvents.of(
                      Event.DECISION, live.summary(null), audit.policy(), Checkpoint.PROGRAM)
                  : event(Event.DECISION, visit, running, Checkpoint.PROGRAM);
          String app = visit == null ? "" : visit.settings().contextPath();
          audit.count(app, now, Reason.PROTECTED_RESOURCE);
          return write(event.resource(resource).rule(rule), now, Reason.PROTECTED_RESOURCE);
        });
  }

  /** Returns the incident's id. No label of a count holds a path that someone has deployed to. */
  String application(String rule, Outcome now) {
    RequestSummary summary = live.summary(null);
    audit.count("", now, Reason.UNAPPROVED_CODE);
    return write(
        RequestEvents.of(Event.DECISION, summary, audit.policy(), Checkpoint.ENTRY)
            .program(summary.contextPath)
            .rule(rule),
        now,
        Reason.UNAPPROVED_CODE);
  }

  /** The request is over, and may have been served while a name was still unchecked. */
  void end(Visit visit, @Nullable JudgedName unchecked) {
    audit.noteEnd(visit.settings().contextPath(), !visit.names.isEmpty());
    waivers(visit);
    if (unchecked != null && outcome == null) {
      writeUnchecked(visit, unchecked);
    }
  }

  /** The id of the refusal that stopped the request. */
  String incident() {
    return incident;
  }

  /** A request counts as allowed only once nothing later can refuse it. */
  void finish() {
    if (outcome == Outcome.ALLOWED && incidentsByResource.isEmpty()) {
      audit.count(allowedApp, Outcome.ALLOWED, null);
    }
  }

  private void objection(Visit visit, JudgedName name, List<JudgedName> others, Outcome now) {
    Verdict verdict = requireNonNull(name.verdict);
    Reason reason = requireNonNull(verdict.reason());
    if (outcome != now) {
      audit.count(visit.settings().contextPath(), now, reason);
    }
    outcome = now;
    Event.Builder event =
        RequestEvents.of(Event.DECISION, live.summary(visit), visit, name.judgedAt);
    if (name.mayHaveRun) {
      event.detail("the program may already have run in one of the application's filters");
    } else if (name.judgedAt == Checkpoint.EXECUTION) {
      event.detail("checked after the application's filters had run");
    }
    incident = write(RequestEvents.about(event, name, others).rule(verdict.rule()), now, reason);
  }

  private void writeUnchecked(Visit visit, JudgedName name) {
    audit.countUnchecked();
    audit.record(event(Event.UNCHECKED, visit, name, Checkpoint.EXECUTION).build());
    if (visit.app().isFirstWarningOf(Event.UNCHECKED)) {
      LOG.warn(
          "Sluice: {} answered a request for a program from one of its filters, before the folder"
              + " rules could be applied. To close the hole, set its \"identity\" to container,"
              + " {header: NAME} or {session: ATTRIBUTE}, which are checked before any filter (a"
              + " session, once it is signed in), or list the method that runs programs under"
              + " agent.entrypoints. For Struts 2, use profile: struts2.",
          Escapes.terminal(visit.settings().contextPath()));
    }
  }

  private String write(Event.Builder event, Outcome now, Reason reason) {
    return audit.record(event.outcome(now.label()).reason(reason.label()).build()).id();
  }

  private Event.Builder event(String kind, Visit visit, @Nullable JudgedName name, Checkpoint at) {
    Event.Builder event = RequestEvents.of(kind, live.summary(visit), visit, at);
    return name == null
        ? event
        : RequestEvents.about(event, name, RequestEvents.others(visit, name, other -> true));
  }
}
