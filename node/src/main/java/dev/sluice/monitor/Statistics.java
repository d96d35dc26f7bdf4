package dev.sluice.monitor;

import dev.sluice.audit.AuditTrail;
import dev.sluice.decision.Reason;
import dev.sluice.event.Outcome;
import dev.sluice.reload.LivePolicy;
import dev.sluice.request.SpoolBudget;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Counts decisions, and shows them in JMX with the state of the guard. */
public final class Statistics implements GuardMXBean {
  private final DecisionCounts decisions = new DecisionCounts();
  private final LongAdder unchecked = new LongAdder();
  private final LivePolicy policy;
  private final AuditTrail trail;
  private final SpoolBudget spool;

  public Statistics(LivePolicy policy, AuditTrail trail, SpoolBudget spool) {
    this.policy = policy;
    this.trail = trail;
    this.spool = spool;
  }

  /** The app is a context path from the policy; empty for work that belongs to no app. */
  public void count(String app, Outcome outcome, @Nullable Reason reason) {
    decisions.count(app, outcome, reason);
  }

  DecisionCounts decisions() {
    return decisions;
  }

  public void countUnchecked() {
    unchecked.increment();
  }

  @Override
  public Map<String, Long> getDecisionsByOutcome() {
    Map<String, Long> sums = zeros(Outcome.values(), Outcome::label);
    decisions.forEach(
        (app, outcome, reason, count) -> sums.merge(outcome.label(), count, Long::sum));
    return sums;
  }

  @Override
  public Map<String, Long> getDecisionsByReason() {
    Map<String, Long> sums = zeros(Reason.values(), Reason::label);
    decisions.forEach(
        (app, outcome, reason, count) -> {
          if (reason != null) {
            sums.merge(reason.label(), count, Long::sum);
          }
        });
    return sums;
  }

  @Override
  public long getUnchecked() {
    return unchecked.sum();
  }

  @Override
  public String getPolicyHash() {
    return policy.snapshot().policy().hash();
  }

  @Override
  public @Nullable String getLastReloadError() {
    return policy.lastError();
  }

  @Override
  public Map<String, Long> getSinkLag() {
    return trail.sinkLag();
  }

  @Override
  public long getSpooledBytes() {
    return spool.held();
  }

  private static <E> Map<String, Long> zeros(E[] keys, Function<E, String> label) {
    Map<String, Long> zeros = new LinkedHashMap<>();
    for (E key : keys) {
      zeros.put(label.apply(key), 0L);
    }
    return zeros;
  }
}
