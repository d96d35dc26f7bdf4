package dev.sluice.boot;

import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * Carries contexts through a thread pool's queue. One task object may wait there several times, for
 * several requests, so each has a queue of contexts of its own.
 */
public final class PoolTasks {
  private static final WeakIdentityMap<Queue<ThreadContext>> WAITING = new WeakIdentityMap<>();
  private static final ThreadLocal<Boolean> SEEN_TAKING = new ThreadLocal<>();

  private PoolTasks() {}

  /** Stands in for the pool's own call to its queue. */
  public static boolean offer(BlockingQueue<Object> queue, Object task) {
    Queue<ThreadContext> waiting = queued(task);
    boolean accepted = false;
    try {
      accepted = queue.offer(task);
      return accepted;
    } finally {
      if (!accepted && waiting != null) {
        waiting.remove(ThreadContext.current());
      }
    }
  }

  public static @Nullable Queue<ThreadContext> queued(@Nullable Object task) {
    ThreadContext context = task == null ? null : ThreadContext.toHandOff();
    if (task == null || context == null) {
      return null;
    }
    Queue<ThreadContext> waiting = WAITING.putIfAbsent(task, new ConcurrentLinkedQueue<>());
    waiting.add(context);
    return waiting;
  }

  /** The task has left its pool's queue, to be run or dropped. */
  public static @Nullable ThreadContext dequeued(@Nullable Object task) {
    Queue<ThreadContext> waiting = task == null ? null : WAITING.get(task);
    return waiting == null ? null : waiting.poll();
  }

  /** This thread is about to run the task. */
  public static void taken(@Nullable Object task) {
    SEEN_TAKING.set(true);
    ThreadContext.enter(dequeued(task));
  }

  /** The same, unless {@link #taken} is already being called on this thread. */
  public static void takenUnseen(@Nullable Object task) {
    if (SEEN_TAKING.get() == null) {
      taken(task);
    }
  }
}
