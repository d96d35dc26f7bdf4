package dev.sluice.checkpoint;

import org.jspecify.annotations.Nullable;

/** The container's request for as long as it may be asked, and a summary of it afterwards. */
final class LiveRequest {
  private final Exchange exchange;
  private @Nullable RequestSummary summary;
  private boolean over;

  LiveRequest(Exchange exchange) {
    this.exchange = exchange;
  }

  /** Whether the container's request can be asked anything from this thread. */
  boolean isAtHand() {
    return !over && exchange.isServedByThisThread();
  }

  boolean isOver() {
    return over;
  }

  void end() {
    over = true;
  }

  /** Fresh while it can be, since a rewrite or a login may have changed it. */
  RequestSummary summary(@Nullable Visit latest) {
    if (summary == null || isAtHand()) {
      summary = new RequestSummary(exchange, latest);
    }
    return summary;
  }

  /** Makes sure of a summary, for work that may outlast the request. */
  RequestSummary anySummary(@Nullable Visit latest) {
    return summary == null ? summary(latest) : summary;
  }
}
