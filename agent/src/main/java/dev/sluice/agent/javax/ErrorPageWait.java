package dev.sluice.agent.javax;

import dev.sluice.host.Threads;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** The Servlet API never says whether an error page will follow, so the request waits for one. */
final class ErrorPageWait {
  private static final long SECONDS = 5;

  private final ScheduledExecutorService timer =
      new ScheduledThreadPoolExecutor(1, work -> Threads.daemon("sluice-error-page-wait", work));

  @SuppressWarnings("FutureReturnValueIgnored") // Nobody waits for a clean-up.
  void thenRun(Runnable end) {
    timer.schedule(end, SECONDS, TimeUnit.SECONDS);
  }
}
