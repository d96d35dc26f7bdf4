package dev.sluice.decision;

import java.util.Locale;

/** Why a request is refused. */
public enum Reason {
  OUTSIDE_ROOTS,
  FOLDER_DENIED,
  NOT_AUTHENTICATED,
  MALFORMED_NAME,
  OPAQUE_NAME,
  FORBIDDEN_PARAMETER,
  UNNAMED_REQUEST,
  UNREADABLE_REQUEST,
  TOO_LARGE,
  PROTECTED_RESOURCE,
  INTERNAL_ERROR,
  ACCOUNT_DISABLED,
  DIRECTORY_UNAVAILABLE,
  UNKNOWN_HANDLER,
  NETWORK_DENIED,
  UNAPPROVED_CODE;

  private final String label = name().toLowerCase(Locale.ROOT);

  /** As records spell it. */
  public String label() {
    return label;
  }
}
