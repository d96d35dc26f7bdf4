package dev.sluice.cli.report;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.cli.trail.Integrity;
import dev.sluice.decision.Reason;
import dev.sluice.event.Event;
import dev.sluice.event.Field;
import dev.sluice.status.NodeStatus;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** When one node ran, and under which policies, from its journal's records in their order. */
final class NodeHistory implements Consumer<AuditRecord> {
  /** So much of the newest time is left blank rather than called unknown: news is on its way. */
  private static final Duration LAG = Duration.ofSeconds(10);

  private static final Duration RACE = Duration.ofMillis(500);

  /** Only the rules give these reasons, and only by the app's own mode. */
  private static final List<String> BY_THE_RULES =
      Arrays.asList(
          Reason.FOLDER_DENIED.label(),
          Reason.OUTSIDE_ROOTS.label(),
          Reason.NETWORK_DENIED.label());

  final String directory;
  String name;
  String journal = "";
  Integrity integrity = Integrity.UNVERIFIED;
  long records;
  @Nullable AuditRecord first;

  /** The latest time of any record. A clock that is set back does not move it. */
  Instant last = Instant.MIN;

  private final List<Period> periods = new ArrayList<>();
  private Instant confirmed = Instant.MIN;
  private @Nullable String formerPolicy;
  private boolean hookFailed;

  /** A start, and the end of a failure, each begin a file. This is the last sign of life before. */
  private Instant beforeFile = Instant.MIN;

  NodeHistory(String name, String directory) {
    this.name = name;
    this.directory = directory;
  }

  @Override
  public void accept(AuditRecord record) {
    Instant before = last;
    last = Span.later(last, record.time());
    if (records++ == 0) {
      first = record;
      begin(last, null);
    }
    Event event = record.event();
    switch (event.name()) {
      case "file":
        name = record.node();
        journal = String.valueOf(event.extras().get("journal"));
        beforeFile = before;
        break;
      case "start":
        interrupt(Cause.CRASHED);
        begin(last, null);
        formerPolicy = null;
        hookFailed = false;
        break;
      case "stop":
        begin(last, Cause.STOPPED);
        break;
      case "hook_error":
        hookFailed = true;
        break;
      case "gap":
        resume(event.number("lost", 0) == 0);
        break;
      case "policy_change":
        adopt(event.get(Field.POLICY));
        break;
      case "app_state":
        noteState(event);
        break;
      case Event.DECISION:
        noteDecision(event);
        break;
      default:
        break;
    }
    current().hookFailed |= hookFailed;
  }

  /** Takes a status as a sign of life, if the records that were read reach up to it. */
  void confirm(NodeStatus status) {
    if (!periods.isEmpty() && !status.stopped && status.policyHash.equals(current().policy)) {
      confirmed = Span.later(confirmed, status.time);
    }
  }

  /** The apps of which this node's records or policies know; the usual ones where those fail. */
  Set<String> apps(KnownPolicies policies, Set<String> usual) {
    Set<String> apps = new TreeSet<>();
    for (Period period : periods) {
      apps.addAll(period.apps(policies));
      if (period.isObscure(policies)) {
        apps.addAll(usual);
      }
    }
    return apps;
  }

  /** From the dawn of time until now. */
  List<Span> spans(String app, Instant now, KnownPolicies policies) {
    List<Span> spans = new ArrayList<>();
    if (first == null) {
      spans.add(new Span(Instant.MIN, now, Cause.SILENT));
      return spans;
    }
    Cause before = first.seq() == 1 ? Cause.NOT_BEGUN : Cause.REMOVED;
    spans.add(new Span(Instant.MIN, periods.get(0).from, before));
    Instant seen = Span.later(last, current().absence == null ? confirmed : now);
    for (int i = 0; i < periods.size(); i++) {
      Instant end = i + 1 < periods.size() ? periods.get(i + 1).from : seen;
      spans.addAll(periods.get(i).spans(app, end, policies));
    }
    if (seen.plus(LAG).isBefore(now)) {
      spans.add(new Span(seen, now, Cause.SILENT));
    }
    return spans;
  }

  private Period current() {
    return periods.get(periods.size() - 1);
  }

  private void begin(Instant time, @Nullable Cause absence) {
    periods.add(new Period(time, absence));
  }

  private void interrupt(Cause cause) {
    if (beforeFile.equals(Instant.MIN) && periods.size() == 1 && current().policy == null) {
      periods.clear(); // Only the file's header came before.
    } else if (current().absence == null) {
      begin(Span.later(beforeFile, current().lastNews()), cause);
    }
  }

  private void resume(boolean nothingLost) {
    Period broken = current();
    interrupt(Cause.UNWRITTEN);
    periods.add(nothingLost ? broken.resumedAt(last) : new Period(last, null));
  }

  /** A node names its policy again after each start and each error, which changes nothing. */
  private void adopt(@Nullable String policy) {
    if (policy == null || current().absence != null || policy.equals(current().policy)) {
      return;
    }
    if (current().policy != null) {
      formerPolicy = current().policy;
      begin(last, null);
    }
    current().policy = policy;
    current().inForce = last;
  }

  private void noteState(Event event) {
    String app = event.get(Field.APP);
    String policy = event.get(Field.POLICY);
    // Another thread records a reload, so this may be a moment before it, or too late.
    boolean stale =
        Objects.equals(policy, formerPolicy) && last.isBefore(current().from.plus(RACE));
    if (app != null && policy != null && !stale) {
      if (current().policy == null) {
        current().policy = policy;
      }
      adopt(policy);
      Cause cause = Cause.recordedAs(event.extras().get("state"));
      current().tell(app, last, cause, event.number("sees_all", 0) == 1);
    }
  }

  private void noteDecision(Event event) {
    String app = event.get(Field.APP);
    String policy = event.get(Field.POLICY);
    if (current().policy == null) {
      current().policy = policy;
    }
    if (app != null && policy != null && policy.equals(current().policy)) {
      if (Kind.WOULD_REFUSE.label().equals(event.get(Field.OUTCOME))) {
        current().decide(app, Cause.SEEN_OBSERVING);
      } else if (event.isIncident() && BY_THE_RULES.contains(event.get(Field.REASON))) {
        current().decide(app, Cause.SEEN_ENFORCING);
      }
    }
  }
}
