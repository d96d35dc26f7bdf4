package dev.sluice.agent.container;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;

/** Counts the requests in progress, and says when no more may be let in. */
public final class ActiveRequests {
  private static final long DRAIN_NANOS = TimeUnit.SECONDS.toNanos(10);
  private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

  private final LongAdder inProgress = new LongAdder();
  private volatile boolean stopping;

  /** False if the request is to be answered 503. It must call {@link #leave} either way. */
  public boolean enter() {
    inProgress.increment();
    return !stopping;
  }

  public void leave() {
    inProgress.decrement();
  }

  /** Shutdown hooks run in no order, and the journal must outlast the requests that write to it. */
  public void drain() {
    stopping = true;
    long start = System.nanoTime();
    while (inProgress.sum() > 0 && System.nanoTime() - start < DRAIN_NANOS) {
      LockSupport.parkNanos(PAUSE_NANOS);
    }
  }
}
