package dev.sluice.cli.report;

import org.jspecify.annotations.Nullable;

/** Why an app is shown in some state, and whether the node said so or the report infers it. */
enum Cause {
  ENFORCED(AppState.ENFORCED, "The node recorded it"),
  OBSERVED(AppState.OBSERVED, "Observe mode let every request through"),
  UNLISTED(AppState.UNGUARDED, "The policy in force did not list it"),
  UNREACHED(AppState.UNGUARDED, "It was served where no Valve covers it"),
  NOT_SERVING(AppState.NOT_RUNNING, "The app was stopped, or not deployed"),
  NOT_BEGUN(AppState.NOT_RUNNING, "This journal had not started"),
  STOPPED(
      AppState.NOT_RUNNING, "Sluice was stopped. Whether the server ran without it is not known"),
  OTHER_POLICY(AppState.UNKNOWN, "A Valve with another policy, and another journal, guarded it"),
  HOOK_FAILED(AppState.UNKNOWN, "The agent could not install a hook in this run of the server"),
  REMOVED(AppState.UNKNOWN, "The records of this time are no longer kept"),
  CRASHED(AppState.UNKNOWN, "Sluice ended without a stop record, at some time in this period"),
  UNWRITTEN(AppState.UNKNOWN, "The journal could not be written for some of this time"),
  SILENT(AppState.UNKNOWN, "No record or status of the node covers this time"),
  UNTOLD(AppState.UNKNOWN, "The records do not say, and the policy of that time is not available"),
  UNCONFIRMED(AppState.UNKNOWN, "The policy listed it, but no record shows that Sluice covered it"),
  SEEN_ENFORCING(
      AppState.ENFORCED, "Inferred from decisions. Whether all of it was covered is not known"),
  SEEN_OBSERVING(AppState.OBSERVED, "Inferred from the policy, or from its decisions"),
  LEFT_OUT(AppState.UNGUARDED, "The policy did not list it. Whether it was deployed is not known");

  final AppState state;
  final String sentence;

  Cause(AppState state, String sentence) {
    this.state = state;
    this.sentence = sentence;
  }

  /** For the {@code state} of an {@code app_state} record. A later release may have more. */
  static Cause recordedAs(@Nullable Object state) {
    switch (String.valueOf(state)) {
      case "enforced":
        return ENFORCED;
      case "observed":
        return OBSERVED;
      case "unlisted":
        return UNLISTED;
      case "unguarded":
        return UNREACHED;
      case "stopped":
        return NOT_SERVING;
      case "unseen":
        return UNCONFIRMED;
      case "other_policy":
        return OTHER_POLICY;
      default:
        return UNTOLD;
    }
  }

  boolean isInferred() {
    return this == SEEN_ENFORCING || this == SEEN_OBSERVING || this == LEFT_OUT;
  }

  /** Whether a policy meant to guard the app. */
  boolean showsListing() {
    return state == AppState.ENFORCED
        || state == AppState.OBSERVED
        || this == HOOK_FAILED
        || this == UNREACHED
        || this == UNCONFIRMED;
  }
}
