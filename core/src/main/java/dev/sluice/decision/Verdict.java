package dev.sluice.decision;

import org.jspecify.annotations.Nullable;

/** The answer to one question, with what decided it. */
public final class Verdict {
  static final Verdict WITHIN_ROOTS = new Verdict(null, null, "within the roots");
  static final Verdict UNRESTRICTED = new Verdict(null, null, "unrestricted");
  public static final Verdict OUTSIDE_ROOTS =
      refusal(Reason.OUTSIDE_ROOTS, "beneath none of the roots");
  static final Verdict NO_ENTRY = refusal(Reason.FOLDER_DENIED, "no entry applies");
  static final Verdict NO_APP_ENTRY =
      refusal(Reason.FOLDER_DENIED, "no entry in the app's own read applies");
  static final Verdict NO_ROOT_ENTRY =
      refusal(Reason.FOLDER_DENIED, "no entry lets the user read the root (require-parents)");
  static final Verdict ANONYMOUS = refusal(Reason.NOT_AUTHENTICATED, "nobody is signed in");

  private static final String SIGN_ON = "the sign-on is refused: ";

  private final @Nullable Reason reason;
  private final @Nullable AccessEntry entry;
  private final String cause;

  private Verdict(@Nullable Reason reason, @Nullable AccessEntry entry, String cause) {
    this.reason = reason;
    this.entry = entry;
    this.cause = cause;
  }

  /** A refusal on some cause other than a folder's entry. */
  public static Verdict refusal(Reason reason, String cause) {
    return new Verdict(reason, null, cause);
  }

  static Verdict ofSignOn(Reason reason, String why) {
    return refusal(reason, SIGN_ON + why);
  }

  /** Whether a recorded {@link #rule} is about a token or a proxy's headers, and not the rules. */
  public static boolean isOfSignOn(String rule) {
    return rule.startsWith(SIGN_ON);
  }

  static Verdict of(AccessEntry entry) {
    return new Verdict(entry.grants() ? null : Reason.FOLDER_DENIED, entry, "");
  }

  public boolean permits() {
    return reason == null;
  }

  /** Null if permitted. */
  public @Nullable Reason reason() {
    return reason;
  }

  /** The entry that decided, if one did. */
  public @Nullable AccessEntry entry() {
    return entry;
  }

  /** What decided, in words. For records and operators; a client is never shown it. */
  public String rule() {
    return entry == null ? cause : entry.toString();
  }

  @Override
  public String toString() {
    return (reason == null ? "allowed" : reason.label()) + " (" + rule() + ")";
  }
}
