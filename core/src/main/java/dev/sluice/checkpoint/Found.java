package dev.sluice.checkpoint;

/** What a step of finding has come to, and so what there is to decide on. */
enum Found {
  /** The names in the URL and the headers. The body is still unread. */
  HEAD,

  /** Every name. Someone may yet sign in. */
  ALL_NAMES,

  /** Every name, and the last word on who is asking. */
  ALL_NAMES_AND_USER,

  /** A method's names, for a caller whose password no constraint has had checked. */
  UNCHECKED_PASSWORD,

  /** The client gave up before its body had arrived. */
  BROKEN_BODY,

  /** A login page, an error page or a CORS filter, for a request that is not permitted yet. */
  PAGE,

  /** A preflight that must not reach the application, from an origin that the policy lists. */
  LISTED_PREFLIGHT,

  /** The container has asked the caller to sign in. */
  CHALLENGE,

  /** The record of a permitted run could not be written. */
  UNWRITABLE_JOURNAL,

  /**
   * Sluice has failed, or has met code that is not approved, and has added a refusal that says so.
   */
  FAILURE
}
