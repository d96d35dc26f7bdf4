package dev.sluice.agent.container;

import dev.sluice.boot.ThreadContext;
import dev.sluice.checkpoint.Caller;
import dev.sluice.checkpoint.GuardedRequest;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A thread's context while it works for a request. */
public abstract class RequestContext extends ThreadContext {
  private final GuardedRequest guarded;
  private final Container container;
  private final boolean ownCheckpoints;
  private final Thread thread = Thread.currentThread();
  private @Nullable Object innermostRequest;

  /** The servlets and filters of frameworks that the request went through, the latest first. */
  private final List<Reference<Object>> dispatchers = new CopyOnWriteArrayList<>();

  /** Weak, as a timer's task may keep its context long after the application has gone. */
  private final Reference<@Nullable ClassLoader> appLoader;

  /** A container with its own checkpoints needs none from the Servlet API's hooks. */
  protected RequestContext(
      GuardedRequest guarded,
      Container container,
      boolean ownCheckpoints,
      @Nullable ClassLoader appLoader) {
    this.appLoader = new WeakReference<>(appLoader);
    this.guarded = guarded;
    this.container = container;
    this.ownCheckpoints = ownCheckpoints;
  }

  public static @Nullable RequestContext ofThread() {
    return (RequestContext) ThreadContext.current();
  }

  public final GuardedRequest guarded() {
    return guarded;
  }

  public final boolean hasOwnCheckpoints() {
    return ownCheckpoints;
  }

  /** Whether the class is one of the application's own, not one that applications share. */
  public final boolean owns(Class<?> type) {
    return type.getClassLoader() == appLoader.get();
  }

  /** Notes the request as the filters so far have wrapped it. */
  public final void reached(Object servletRequest) {
    if (isOwnThread()) {
      innermostRequest = servletRequest;
    }
  }

  public final void passedThrough(Object dispatcher) {
    if (dispatchers.isEmpty() || dispatchers.get(0).get() != dispatcher) {
      dispatchers.removeIf(earlier -> earlier.get() == dispatcher);
      dispatchers.add(0, new WeakReference<>(dispatcher));
    }
  }

  public final @Nullable Object latestDispatcher(Predicate<Object> wanted) {
    for (Reference<Object> each : dispatchers) {
      Object dispatcher = each.get();
      if (dispatcher != null && wanted.test(dispatcher)) {
        return dispatcher;
      }
    }
    return null;
  }

  /** Who the application's filters have signed in so far. Only the request's own thread may ask. */
  public final @Nullable Caller applicationCaller() {
    Object request = isOwnThread() ? innermostRequest : null;
    return request == null ? null : container.callerOf(request);
  }

  /** Lets go of the application's objects. */
  protected final void left() {
    innermostRequest = null;
  }

  protected final boolean isOwnThread() {
    return Thread.currentThread() == thread;
  }

  @Override
  protected final void handingOff() {
    guarded.outlive();
  }
}
