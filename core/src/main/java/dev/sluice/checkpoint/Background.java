package dev.sluice.checkpoint;

import dev.sluice.decision.Reason;
import dev.sluice.event.Event;
import dev.sluice.event.Outcome;
import dev.sluice.finder.RequestedName;
import dev.sluice.policy.Permission;
import org.jspecify.annotations.Nullable;

/** The program checkpoint for work that no request started. A null result lets the work go on. */
public final class Background {
  private static final String RULE = "background: refuse";

  private Background() {}

  /** With no user there is nothing for folder rules to judge, so {@code background} decides. */
  public static @Nullable String admitProgram(Audit audit, GuardedApp app, RequestedName program) {
    if (!app.policy().agent().refusesBackground()) {
      return null;
    }
    Event.Builder event =
        Event.of("decision")
            .app(app.settings().contextPath())
            .program(program.name())
            .permission(Permission.READ.label());
    return refuse(
        audit,
        app.settings().contextPath(),
        event,
        Reason.NOT_AUTHENTICATED,
        Mode.of(app.settings()));
  }

  public static @Nullable String refuseResource(Audit audit, String resource) {
    Mode mode = Mode.of(audit.policy().rules(), "");
    return refuse(
        audit, "", Event.of("decision").resource(resource), Reason.PROTECTED_RESOURCE, mode);
  }

  private static @Nullable String refuse(
      Audit audit, String app, Event.Builder event, Reason reason, Mode mode) {
    Outcome outcome = mode.ofRefusal();
    audit.count(app, outcome, reason);
    event
        .outcome(outcome.label())
        .reason(reason.label())
        .checkpoint(Checkpoint.PROGRAM.label)
        .rule(RULE)
        .policy(audit.policy().hash())
        .detail("thread " + Thread.currentThread().getName());
    String incident = audit.record(event.build()).id();
    return outcome == Outcome.REFUSED ? incident : null;
  }
}
