package dev.sluice.boot;

import static java.util.Arrays.asList;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Carries a request's context to the threads that do its work.
 *
 * <p>Tasks are never wrapped, since pools compare, cast and remove them by identity. Instead a weak
 * map ties a task to its context, and a worker enters that for just as long as the task runs.
 */
public final class Handoffs {
  /** Futures and their like, which belong to whoever made them and may run many times. */
  private static final WeakIdentityMap<ThreadContext> OWNERS = new WeakIdentityMap<>();

  private static final String TIMER = "java.util.Timer";

  /** These start threads that go on to serve everyone. */
  private static final List<String> POOLS =
      new CopyOnWriteArrayList<>(
          asList(
              "java.util.concurrent.ThreadPoolExecutor",
              "java.util.concurrent.ForkJoinPool",
              TIMER,
              "sun.nio.",
              "sun.net."));

  private Handoffs() {}

  /** Given the starts of their classes' names. */
  public static void addPools(List<String> pools) {
    POOLS.addAll(pools);
  }

  public static void made(Object task) {
    ThreadContext context = ThreadContext.toHandOff();
    if (context != null) {
      OWNERS.put(task, context);
    }
  }

  /** Enters the task's context, if it has one. Returns the thread's earlier one. */
  public static @Nullable ThreadContext running(Object task) {
    ThreadContext owner = OWNERS.get(task);
    return owner == null ? ThreadContext.current() : ThreadContext.enter(owner);
  }

  /** The same, where a thread may pick up anyone's task: with no context it is background work. */
  public static @Nullable ThreadContext runningForAnyone(@Nullable Object task) {
    return ThreadContext.enter(task == null ? null : OWNERS.get(task));
  }

  public static void starting(Thread thread) {
    ThreadContext context = ThreadContext.current();
    PoolWork work = PoolWork.current();
    if (context == null && work == null) {
      return;
    }
    String pool = isVirtual(thread) ? null : poolThatStarts();
    if (context != null && pool == null) {
      context.handingOff();
      ThreadContext.passOn(thread, context);
    }
    // An executor may be anyone's, but a timer has just been made by the connection pool itself.
    if (work != null && (pool == null || pool.equals(TIMER))) {
      work.passOn(thread);
    }
  }

  /** For a container's own pool, which nobody else can see into. */
  public static @Nullable Runnable wrapped(@Nullable Runnable task) {
    ThreadContext context = ThreadContext.toHandOff();
    if (task == null || context == null) {
      return task;
    }
    return () -> {
      ThreadContext earlier = ThreadContext.enter(context);
      try {
        task.run();
      } finally {
        ThreadContext.enter(earlier);
      }
    };
  }

  private static boolean isVirtual(Thread thread) {
    return thread.getClass().getName().equals("java.lang.VirtualThread");
  }

  private static @Nullable String poolThatStarts() {
    for (StackTraceElement frame : new Throwable().getStackTrace()) {
      String caller = frame.getClassName();
      if (!isOnTheWayToStart(caller)) {
        for (String pool : POOLS) {
          if (caller.startsWith(pool)) {
            return pool;
          }
        }
        return null;
      }
    }
    return null;
  }

  private static boolean isOnTheWayToStart(String caller) {
    return caller.startsWith("dev.sluice.boot.")
        || caller.startsWith("java.lang.")
        || caller.startsWith("jdk.internal.vm.");
  }
}
