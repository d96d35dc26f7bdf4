package dev.sluice.signon;

import dev.sluice.decision.Identity;
import dev.sluice.decision.Reason;

/** Why a token or a header is refused. The message never holds any of what was sent unsigned. */
final class Refused extends Exception {
  /** It has no stack trace, since anyone can cause a flood of these. */
  Refused(String why) {
    super(why, null, false, false);
  }

  Identity caller() {
    return Identity.refused(Reason.NOT_AUTHENTICATED, String.valueOf(getMessage()));
  }
}
