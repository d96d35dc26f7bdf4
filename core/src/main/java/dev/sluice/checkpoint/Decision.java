package dev.sluice.checkpoint;

/**
 * What a checkpoint has decided. In observe mode nothing is refused, whatever the names' states.
 */
enum Decision {
  /** No name is pending. */
  PERMIT,
  /** The request goes on to the application's filters, which may sign its user in. */
  AWAIT_USER,
  /** It goes on to a page that must not be shown its names. */
  WITHHOLD_NAMES,
  REFUSE,
  /** The container has asked the caller to sign in, and that is the response. */
  CHALLENGED,
  /** The client gave up before its body had arrived, and had asked for nothing that is refused. */
  ABANDONED,
  /** A preflight that must not reach the application, from an origin that the policy lists. */
  ANSWER_PREFLIGHT
}
