package dev.sluice.checkpoint;

import dev.sluice.decision.Identity;
import dev.sluice.decision.Judge;
import dev.sluice.finder.RequestedName;
import dev.sluice.policy.App;

/**
 * Judges the names that have been found, and says what must happen next. It asks nothing of the
 * container, writes nothing, and decides as if every app were enforced.
 */
final class Decider {
  private Decider() {}

  static NextStep decide(Visit visit, Found found, Checkpoint at) {
    switch (found) {
      case LISTED_PREFLIGHT:
        return NextStep.ANSWER_PREFLIGHT;
      case CHALLENGE:
        return NextStep.AWAIT_LOGIN;
      case UNCHECKED_PASSWORD:
        return NextStep.CHECK_PASSWORD;
      case UNWRITABLE_JOURNAL:
        return visit.app().policy().recording().runsUnrecorded()
            ? NextStep.PERMIT
            : NextStep.REFUSE_UNRECORDED;
      case FAILURE:
        return visit.names.firstRefused() == null ? NextStep.DEFER : NextStep.REFUSE;
      default:
        return refusesAny(visit, isUserKnown(visit, found, at), at)
            ? NextStep.REFUSE
            : ifNoneIsRefused(visit, found, at);
    }
  }

  private static NextStep ifNoneIsRefused(Visit visit, Found found, Checkpoint at) {
    switch (found) {
      case HEAD:
        return NextStep.READ_BODY;
      case BROKEN_BODY:
        return NextStep.ABANDON;
      case PAGE:
        return NextStep.WITHHOLD_NAMES;
      default:
        return visit.names.firstPending() == null ? NextStep.PERMIT : forNobody(visit, at);
    }
  }

  /** Names wait for a user, and nobody is signed in. */
  private static NextStep forNobody(Visit visit, Checkpoint at) {
    App app = visit.settings();
    if (at == Checkpoint.ENTRY && app.identity().isEstablishedLate()) {
      return NextStep.DEFER;
    }
    if (RequestUser.usesContainerLogin(app)) {
      return NextStep.LOG_IN;
    }
    return refusesAny(visit, true, at) ? NextStep.REFUSE : NextStep.PERMIT;
  }

  /** Whether the folder rules can be applied now, or only the checks that hold for anyone. */
  private static boolean isUserKnown(Visit visit, Found found, Checkpoint at) {
    if (found == Found.ALL_NAMES_AND_USER || found == Found.PAGE) {
      return found == Found.ALL_NAMES_AND_USER;
    }
    App app = visit.settings();
    boolean mayStillSignIn =
        at != Checkpoint.ENTRY
            || app.identity().isEstablishedLate()
            || RequestUser.usesContainerLogin(app);
    return !visit.user.who().isAnonymous() || !mayStillSignIn;
  }

  private static boolean refusesAny(Visit visit, boolean userIsKnown, Checkpoint at) {
    Judge judge = visit.app().judge();
    Identity who = visit.user.who();
    // A page is shown what its own dispatch names, so that cannot wait for a user.
    for (RequestedName own : visit.takeNamesOfPage()) {
      if (!own.verdict(judge, who).permits()) {
        visit.names.add(own).judge(judge, who, true, at);
      }
    }
    boolean known = userIsKnown || !judge.app().authorizes();
    for (JudgedName name : visit.names.all()) {
      if (known ? name.isPending() : name.state == JudgedName.State.FOUND) {
        name.judge(judge, who, known, at);
      }
    }
    return visit.names.firstRefused() != null;
  }
}
