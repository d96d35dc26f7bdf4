package dev.sluice.boot;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Marks what a connection pool does of its own accord, with no list of pools: whatever runs inside
 * a {@code DataSource}'s {@code getConnection}, and the threads that it starts there or in a method
 * without arguments. No request can choose that work. Such a thread still keeps its request's
 * context; the mark only tells the database check whose work it is looking at.
 */
public final class PoolWork {
  private static final WeakIdentityMap<Set<String>> TRUST = new WeakIdentityMap<>();
  private static final WeakIdentityMap<PoolWork> INHERITED = new WeakIdentityMap<>();
  private static final ThreadLocal<@Nullable PoolWork> OF_THREAD =
      new ThreadLocal<@Nullable PoolWork>() {
        @Override
        protected @Nullable PoolWork initialValue() {
          return INHERITED.remove(Thread.currentThread());
        }
      };

  private final Set<String> trustedWith;
  private final boolean lending;
  private final boolean ownThread;

  /** Data sources wrap each other. */
  private final @Nullable PoolWork outer;

  private PoolWork(
      Set<String> trustedWith, boolean lending, boolean ownThread, @Nullable PoolWork outer) {
    this.trustedWith = trustedWith;
    this.lending = lending;
    this.ownThread = ownThread;
    this.outer = outer;
  }

  public static @Nullable PoolWork current() {
    return OF_THREAD.get();
  }

  /** The thread is in one of the data source's methods, until it calls {@link #leave}. */
  public static PoolWork enter(Object dataSource, boolean lending) {
    Set<String> trust = TRUST.get(dataSource);
    if (trust == null) {
      trust = TRUST.putIfAbsent(dataSource, ConcurrentHashMap.newKeySet());
    }
    PoolWork outer = current();
    PoolWork work =
        new PoolWork(
            trust,
            lending || (outer != null && outer.lending),
            outer != null && outer.ownThread,
            outer);
    OF_THREAD.set(work);
    return work;
  }

  public void leave() {
    OF_THREAD.set(outer);
  }

  void passOn(Thread thread) {
    INHERITED.put(thread, new PoolWork(trustedWith, false, true, outer));
  }

  /** Whether a connection is being borrowed. */
  public boolean isLending() {
    return lending;
  }

  public boolean isOnOwnThread() {
    return ownThread;
  }

  /** The keys of the protected databases that some borrower from this very pool could reach. */
  public Set<String> trustedWith() {
    return trustedWith;
  }

  /** Whether this pool, or one that wraps it, has lent to someone who may reach the database. */
  public boolean isTrustedWith(String key) {
    return trustedWith.contains(key) || (outer != null && outer.isTrustedWith(key));
  }
}
