package dev.sluice.checkpoint;

/** What {@link Decider} says must happen next. The first four ask for more to be found. */
enum NextStep {
  READ_BODY,

  /** Have the container sign the caller in, or challenge them. */
  LOG_IN,

  /** It is too late for a challenge, but the password may have come unasked. */
  CHECK_PASSWORD,

  /** Learn whose credentials these are, without signing them in or counting a failure. */
  PEEK_AT_PASSWORD,

  /** No name is pending. */
  PERMIT,

  /** Go on to the application's filters, which may sign the user in. */
  DEFER,

  /** Go on to a page that must not be shown the request's names. */
  WITHHOLD_NAMES,

  REFUSE,

  /** The run is permitted, but may not go on without its record. */
  REFUSE_UNRECORDED,

  /** The challenge is the response. */
  AWAIT_LOGIN,

  /** The body broke off, and had asked for nothing that is refused. */
  ABANDON,

  ANSWER_PREFLIGHT;

  boolean asksForUser() {
    return this == LOG_IN || this == CHECK_PASSWORD || this == PEEK_AT_PASSWORD;
  }
}
