package dev.sluice.monitor;

import dev.sluice.decision.Reason;
import dev.sluice.event.Outcome;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Counts decisions by app, outcome and reason. The apps are the policy's, so there are few. */
final class DecisionCounts {
  private static final Outcome[] OUTCOMES = Outcome.values();
  private static final Reason[] REASONS = Reason.values();

  private final Map<String, LongAdder[]> byApp = new ConcurrentHashMap<>();

  interface Visitor {
    void visit(String app, Outcome outcome, @Nullable Reason reason, long count);
  }

  void count(String app, Outcome outcome, @Nullable Reason reason) {
    of(app)[index(outcome, reason)].increment();
  }

  /** Makes an app's counts known at 0, since a rate misses the first step of a new series. */
  void expect(String app) {
    of(app);
  }

  /** Visits every count that can rise: a reason goes with all outcomes but {@code ALLOWED}. */
  void forEach(Visitor visitor) {
    new TreeMap<>(byApp)
        .forEach(
            (app, counts) -> {
              visitor.visit(app, Outcome.ALLOWED, null, counts[index(Outcome.ALLOWED, null)].sum());
              for (Outcome outcome : Arrays.asList(Outcome.REFUSED, Outcome.WOULD_REFUSE)) {
                for (Reason reason : REASONS) {
                  visitor.visit(app, outcome, reason, counts[index(outcome, reason)].sum());
                }
              }
            });
  }

  private LongAdder[] of(String app) {
    LongAdder[] counts = byApp.get(app);
    return counts != null ? counts : byApp.computeIfAbsent(app, unknown -> zeros());
  }

  private static LongAdder[] zeros() {
    return Stream.generate(LongAdder::new)
        .limit(OUTCOMES.length * (REASONS.length + 1L))
        .toArray(LongAdder[]::new);
  }

  @SuppressWarnings("EnumOrdinal") // An index in memory only.
  private static int index(Outcome outcome, @Nullable Reason reason) {
    return (reason == null ? REASONS.length : reason.ordinal()) * OUTCOMES.length
        + outcome.ordinal();
  }
}
