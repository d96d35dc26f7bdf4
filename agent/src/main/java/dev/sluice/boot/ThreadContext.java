package dev.sluice.boot;

import org.jspecify.annotations.Nullable;

/** The request on whose behalf a thread is working. A thread with none does background work. */
public abstract class ThreadContext {
  /** A plain array, so that a thread's entry never keeps one of the agent's classes reachable. */
  private static final ThreadLocal<@Nullable ThreadContext[]> OF_THREAD =
      new ThreadLocal<@Nullable ThreadContext[]>() {
        @Override
        protected @Nullable ThreadContext[] initialValue() {
          return new ThreadContext[] {INHERITED.remove(Thread.currentThread())};
        }
      };

  private static final WeakIdentityMap<ThreadContext> INHERITED = new WeakIdentityMap<>();

  protected ThreadContext() {}

  /** Called on the thread that hands work to another, which may outlive the request. */
  protected abstract void handingOff();

  public static @Nullable ThreadContext current() {
    return OF_THREAD.get()[0];
  }

  /** Returns the thread's earlier context, which the caller must put back. */
  public static @Nullable ThreadContext enter(@Nullable ThreadContext context) {
    @Nullable ThreadContext[] slot = OF_THREAD.get();
    ThreadContext earlier = slot[0];
    slot[0] = context;
    return earlier;
  }

  static @Nullable ThreadContext toHandOff() {
    ThreadContext context = current();
    if (context != null) {
      context.handingOff();
    }
    return context;
  }

  static void passOn(Thread thread, ThreadContext context) {
    INHERITED.put(thread, context);
  }
}
