package dev.sluice.checkpoint;

import dev.sluice.event.Outcome;
import dev.sluice.policy.App;
import dev.sluice.policy.Rules;

/**
 * All that observe mode changes. No other class that guards asks whether an app is only observed.
 */
public enum Mode {
  ENFORCE,
  OBSERVE;

  public static Mode of(App app) {
    return app.observes() ? OBSERVE : ENFORCE;
  }

  /** The policy's own. */
  public static Mode of(Rules rules) {
    return rules.observes() ? OBSERVE : ENFORCE;
  }

  /** The policy's own, where it lists no such app. */
  public static Mode of(Rules rules, String contextPath) {
    App app = rules.app(contextPath);
    return app == null ? of(rules) : of(app);
  }

  /** Whether what the rules refuse is kept from running, and not only recorded. */
  public boolean refuses() {
    return this == ENFORCE;
  }

  Outcome ofRefusal() {
    return refuses() ? Outcome.REFUSED : Outcome.WOULD_REFUSE;
  }

  /**
   * The decision, less all that the caller or the application would notice if this only observes.
   */
  NextStep decide(Visit visit, Found found, Checkpoint at) {
    NextStep step = Decider.decide(visit, found, at);
    if (this == ENFORCE) {
      return step;
    }
    switch (step) {
      case REFUSE:
        visit.names.move(JudgedName.State.REFUSED, JudgedName.State.WAIVED);
        return decide(visit, found, at);
      case LOG_IN:
      case CHECK_PASSWORD:
        return NextStep.PEEK_AT_PASSWORD;
      case REFUSE_UNRECORDED:
        return NextStep.PERMIT;
      case WITHHOLD_NAMES:
      case ABANDON:
      case ANSWER_PREFLIGHT:
        return NextStep.DEFER;
      default:
        return step;
    }
  }
}
