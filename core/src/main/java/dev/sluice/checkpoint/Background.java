package dev.sluice.checkpoint;

import dev.sluice.audit.record.Event;
import dev.sluice.decision.Reason;
import dev.sluice.guard.Guard;
import dev.sluice.guard.GuardedApp;
import dev.sluice.guard.Outcome;
import dev.sluice.naming.RequestedName;
import dev.sluice.policy.Permission;
import org.jspecify.annotations.Nullable;

/** The program checkpoint for work that no request started. A null result lets the work go on. */
public final class Background {
  private static final String RULE = "background: refuse";

  private Background() {}

  /** With no user there is nothing for folder rules to judge, so {@code background} decides. */
  public static @Nullable String admitProgram(Guard guard, GuardedApp app, RequestedName program) {
    if (!app.policy().agent().refusesBackground()) {
      return null;
    }
    Event.Builder event =
        Event.of("decision")
            .app(app.settings().contextPath())
            .program(program.name())
            .permission(Permission.READ.label());
    return refuse(
        guard,
        app.settings().contextPath(),
        event,
        Reason.NOT_AUTHENTICATED,
        app.settings().observes());
  }

  public static @Nullable String refuseResource(Guard guard, String resource) {
    boolean observes = guard.snapshot().policy().rules().observes();
    return refuse(
        guard, "", Event.of("decision").resource(resource), Reason.PROTECTED_RESOURCE, observes);
  }

  private static @Nullable String refuse(
      Guard guard, String app, Event.Builder event, Reason reason, boolean observes) {
    Outcome outcome = observes ? Outcome.WOULD_REFUSE : Outcome.REFUSED;
    guard.statistics().count(app, outcome, reason);
    event
        .outcome(outcome.label())
        .reason(reason.label())
        .checkpoint(Checkpoint.PROGRAM.label)
        .rule(RULE)
        .policy(guard.snapshot().policy().hash())
        .detail("thread " + Thread.currentThread().getName());
    String incident = guard.trail().record(event.build()).id();
    return observes ? null : incident;
  }
}
