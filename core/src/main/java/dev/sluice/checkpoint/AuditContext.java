package dev.sluice.checkpoint;

import dev.sluice.audit.Receipt;
import dev.sluice.audit.record.Event;
import dev.sluice.config.Policy;
import dev.sluice.decision.Reason;
import dev.sluice.guard.Guard;
import dev.sluice.guard.Outcome;
import org.jspecify.annotations.Nullable;

/** The parts of a running guard that a request reports to. */
public interface AuditContext {
  /** The policy in force now, which may be later than a request's. */
  Policy policy();

  /** Returns the incident's id. */
  String record(Event event);

  /** The same for a record without which the request may not go on. Null once it is written. */
  @Nullable String idIfUnwritten(Event event);

  /** The app is its context path in the policy; empty outside any app. */
  void count(String app, Outcome outcome, @Nullable Reason reason);

  void countUnchecked();

  /** A request to the app has ended, having named a program or not. */
  void noteEnd(String contextPath, boolean hadName);

  static AuditContext of(Guard guard) {
    return new AuditContext() {
      @Override
      public Policy policy() {
        return guard.snapshot().policy();
      }

      @Override
      public String record(Event event) {
        return guard.trail().record(event).id();
      }

      @Override
      public @Nullable String idIfUnwritten(Event event) {
        Receipt receipt = guard.trail().record(event);
        return receipt.written() ? null : receipt.id();
      }

      @Override
      public void count(String app, Outcome outcome, @Nullable Reason reason) {
        guard.statistics().count(app, outcome, reason);
      }

      @Override
      public void countUnchecked() {
        guard.statistics().countUnchecked();
      }

      @Override
      public void noteEnd(String contextPath, boolean hadName) {
        guard.matches().noteEnd(contextPath, hadName);
      }
    };
  }
}
