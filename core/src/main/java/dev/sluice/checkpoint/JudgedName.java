package dev.sluice.checkpoint;

import static java.util.Objects.requireNonNull;

import dev.sluice.decision.Identity;
import dev.sluice.decision.Judge;
import dev.sluice.decision.Reason;
import dev.sluice.decision.Verdict;
import dev.sluice.finder.RequestedName;
import org.jspecify.annotations.Nullable;

/** A name in a request, and how far it has come. */
final class JudgedName {
  /** No servlet is shown a name before it is permitted or waived. */
  enum State {
    FOUND,
    /** It is well formed and beneath a root. The folder rules must wait until the user is known. */
    AWAITING_USER,
    PERMITTED,
    REFUSED,

    /** Refused, and let through by observe mode. */
    WAIVED
  }

  final RequestedName requested;
  State state = State.FOUND;

  /** The latest verdict, and where it was given; null while the name is only found. */
  @Nullable Verdict verdict;

  Checkpoint judgedAt = Checkpoint.ENTRY;

  /**
   * Whether a filter took the request over, and so may have run the program, while it awaited the
   * user.
   */
  boolean mayHaveRun;

  /** Whether an entry point was called with it. */
  boolean reachedEntrypoint;

  /** Whether a {@code would_refuse} record already lists it. */
  boolean recorded;

  JudgedName(RequestedName requested) {
    this.requested = requested;
  }

  boolean isPending() {
    return state == State.FOUND || state == State.AWAITING_USER;
  }

  void judge(Judge judge, Identity who, boolean userIsKnown, Checkpoint at) {
    Verdict now = requested.verdict(judge, who);
    verdict = now;
    judgedAt = at;
    if (!userIsKnown && (now.permits() || dependsOnUser(now))) {
      state = State.AWAITING_USER;
    } else {
      state = now.permits() ? State.PERMITTED : State.REFUSED;
    }
  }

  /** For one that brings its refusal with it, and so needs no judge. */
  void refuse(Checkpoint at) {
    verdict = requireNonNull(requested.refusal());
    judgedAt = at;
    state = State.REFUSED;
  }

  private static boolean dependsOnUser(Verdict verdict) {
    Reason reason = verdict.reason();
    return reason == Reason.NOT_AUTHENTICATED
        || reason == Reason.FOLDER_DENIED
        || reason == Reason.ACCOUNT_DISABLED
        || reason == Reason.DIRECTORY_UNAVAILABLE;
  }
}
