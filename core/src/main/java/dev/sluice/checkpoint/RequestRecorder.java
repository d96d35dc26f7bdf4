package dev.sluice.checkpoint;

import static java.util.Objects.requireNonNull;

import dev.sluice.decision.Reason;
import dev.sluice.decision.Verdict;
import dev.sluice.event.Event;
import dev.sluice.event.Outcome;
import dev.sluice.log.Logs;
import dev.sluice.policy.Policy;
import dev.sluice.text.Escapes;
import java.util.Collections;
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
  private Map<String, String> incidentsByResource = Collections.emptyMap();

  RequestRecorder(Audit audit, LiveRequest live) {
    this.audit = audit;
    this.live = live;
  }

  /** Returns the incident's id. */
  String refusal(AppRequest request, JudgedName name) {
    if (name.mayHaveRun) {
      writeUnchecked(request, name);
    }
    objection(request, name, RequestEvents.others(request, name, other -> true), Outcome.REFUSED);
    return incident;
  }

  /**
   * Records each refused name that observe mode lets through, so that a suggestion can cover it.
   */
  void observations(AppRequest request) {
    for (int i = 0; i < request.names.all().size(); i++) {
      JudgedName name = request.names.all().get(i);
      if (name.state == JudgedName.State.REFUSED
          && !name.recorded
          && observedRecords++ < MOST_OBSERVED_RECORDS) {
        // A name that is refused for its form must not pass for one that a grant would let in.
        boolean alone = name.requested.refusal() != null;
        List<JudgedName> others =
            RequestEvents.others(
                request, name, other -> !other.recorded && other.requested.refusal() == null);
        name.recorded = true;
        others.forEach(
            other -> other.recorded = !alone && other.state != JudgedName.State.PERMITTED);
        objection(request, name, others, Outcome.WOULD_REFUSE);
      }
    }
  }

  /**
   * Records a permitted run if the policy wants that. Returns an incident's id if it must be, and
   * cannot be.
   */
  @Nullable String permission(AppRequest request, Checkpoint at) {
    if (outcome != null || request.names.isEmpty()) {
      return null;
    }
    outcome = Outcome.ALLOWED;
    allowedApp = request.settings().contextPath();
    Policy.Recording node = request.app().policy().recording();
    if (!node.recordsAllowed()) {
      return null;
    }
    JudgedName name = request.names.all().get(0);
    Event.Builder event =
        event(Event.DECISION, request, name, at).rule(requireNonNull(name.verdict).rule());
    String unwritten = audit.idIfUnwritten(event.outcome(Outcome.ALLOWED.label()).build());
    if (unwritten == null || node.runsUnrecorded() || request.settings().observes()) {
      return null;
    }
    outcome = Outcome.REFUSED;
    audit.count(allowedApp, Outcome.REFUSED, Reason.INTERNAL_ERROR);
    incident = unwritten;
    return incident;
  }

  /** Returns the incident's id. To try one resource again is the same incident. */
  String resource(
      @Nullable AppRequest request,
      @Nullable JudgedName running,
      String resource,
      String rule,
      Outcome now) {

    if (incidentsByResource.isEmpty()) {
      incidentsByResource = new HashMap<>();
    }
    return incidentsByResource.computeIfAbsent(
        resource,
        untried -> {
          Event.Builder event =
              request == null
                  ? RequestEvents.of(
                      Event.DECISION, live.summary(null), audit.policy(), Checkpoint.PROGRAM)
                  : event(Event.DECISION, request, running, Checkpoint.PROGRAM);
          String app = request == null ? "" : request.settings().contextPath();
          audit.count(app, now, Reason.PROTECTED_RESOURCE);
          return write(event.resource(resource).rule(rule), now, Reason.PROTECTED_RESOURCE);
        });
  }

  /** The request was answered while this name was still pending. */
  void unchecked(AppRequest request, JudgedName name) {
    if (outcome == null) {
      writeUnchecked(request, name);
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

  private void objection(
      AppRequest request, JudgedName name, List<JudgedName> others, Outcome now) {
    Verdict verdict = requireNonNull(name.verdict);
    Reason reason = requireNonNull(verdict.reason());
    if (outcome != now) {
      audit.count(request.settings().contextPath(), now, reason);
    }
    outcome = now;
    Event.Builder event =
        RequestEvents.of(Event.DECISION, live.summary(request), request, name.judgedAt);
    if (name.mayHaveRun) {
      event.detail("the program may already have run in one of the application's filters");
    } else if (name.judgedAt == Checkpoint.EXECUTION) {
      event.detail("checked after the application's filters had run");
    }
    incident = write(RequestEvents.about(event, name, others).rule(verdict.rule()), now, reason);
  }

  private void writeUnchecked(AppRequest request, JudgedName name) {
    audit.countUnchecked();
    audit.record(event(Event.UNCHECKED, request, name, Checkpoint.EXECUTION).build());
    if (request.app().isFirstWarningOf(Event.UNCHECKED)) {
      LOG.warn(
          "Sluice: {} answered a request for a program from one of its filters, before the folder"
              + " rules could be applied. To close the hole, set its \"identity\" to container,"
              + " {header: NAME} or {session: ATTRIBUTE}, which are checked before any filter (a"
              + " session, once it is signed in), or list the method that runs programs under"
              + " agent.entrypoints. For Struts 2, use profile: struts2.",
          Escapes.terminal(request.settings().contextPath()));
    }
  }

  private String write(Event.Builder event, Outcome now, Reason reason) {
    return audit.record(event.outcome(now.label()).reason(reason.label()).build());
  }

  private Event.Builder event(
      String kind, AppRequest request, @Nullable JudgedName name, Checkpoint at) {
    Event.Builder event = RequestEvents.of(kind, live.summary(request), request, at);
    return name == null
        ? event
        : RequestEvents.about(event, name, RequestEvents.others(request, name, other -> true));
  }
}
