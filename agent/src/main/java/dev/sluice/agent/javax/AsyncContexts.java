package dev.sluice.agent.javax;

import javax.servlet.AsyncContext;
import javax.servlet.ServletRequest;
import org.jspecify.annotations.Nullable;

/** Gets a request's async context, which the application's own threads may complete at any time. */
final class AsyncContexts {
  private AsyncContexts() {}

  /** Null if the request is not async, or no longer is. */
  static @Nullable AsyncContext of(ServletRequest request) {
    try {
      return request.isAsyncStarted() ? request.getAsyncContext() : null;
    } catch (IllegalStateException completedBetweenTheCalls) {
      return null;
    }
  }
}
