package dev.sluice.handler;

/** Who has chosen the page that a request comes to. */
public enum PageChoice {
  /** The caller, perhaps through a filter, and so never one in {@code WEB-INF}. */
  CALLER,

  /** The caller, through a handler that passes to any page. */
  CALLER_THROUGH_HANDLER,

  /** A handler, as its view. */
  HANDLER
}
