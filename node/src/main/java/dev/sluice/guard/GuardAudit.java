package dev.sluice.guard;

import dev.sluice.checkpoint.Audit;
import dev.sluice.decision.Reason;
import dev.sluice.event.Event;
import dev.sluice.event.Outcome;
import dev.sluice.event.Receipt;
import dev.sluice.handler.Inventory;
import dev.sluice.policy.Policy;
import org.jspecify.annotations.Nullable;

/** Takes what the checkpoints report to the journal and the counters. */
final class GuardAudit implements Audit {
  private final Guard guard;

  GuardAudit(Guard guard) {
    this.guard = guard;
  }

  @Override
  public Policy policy() {
    return guard.snapshot().policy();
  }

  @Override
  public Receipt record(Event event) {
    return guard.trail().record(event);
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

  @Override
  public Inventory inventory() {
    return guard.inventory();
  }

  @Override
  public void noteObstacle(String contextPath, @Nullable String why) {
    guard.matches().noteObstacle(contextPath, why);
  }
}
