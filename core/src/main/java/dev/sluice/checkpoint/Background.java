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
            .permission(Permission.READ.label())
            .rule(RULE);
    return refuse(
        audit, app.settings().contextPath(), event, Reason.NOT_AUTHENTICATED, Checkpoint.PROGRAM);
  }

  public static @Nullable String refuseResource(Audit audit, String resource) {

    return refuse(
        audit,
        "",
        Event.of("decision").resource(resource).rule(RULE),
        Reason.PROTECTED_RESOURCE,
        Checkpoint.PROGRAM);
  }

  /** For code that is not approved, where no request is there to be refused. */
  public static boolean refusesCode(
      Audit audit, String app, String path, String why, boolean atStart) {
    Event.Builder event =
        Event.of("decision").app(app.isEmpty() ? null : app).program(path).rule(why);
    return refuse(
            audit,
            app,
            event,
            Reason.UNAPPROVED_CODE,
            atStart ? Checkpoint.START : Checkpoint.PROGRAM)
        != null;
  }

  private static @Nullable String refuse(
      Audit audit, String app, Event.Builder event, Reason reason, Checkpoint at) {
    Outcome outcome = Mode.of(audit.policy().rules(), app).ofRefusal();
    audit.count(app, outcome, reason);
    event
        .outcome(outcome.label())
        .reason(reason.label())
        .checkpoint(at.label)
        .policy(audit.policy().hash())
        .detail("thread " + Thread.currentThread().getName());
    String incident = audit.record(event.build()).id();
    return outcome == Outcome.REFUSED ? incident : null;
  }
}
