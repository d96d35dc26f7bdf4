package dev.sluice.host;

import java.security.AccessController;
import java.security.PrivilegedAction;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Makes every thread of Sluice's, so that none keeps hold of the application that caused it. */
public final class Threads {
  private static final String PREFIX = "sluice-";

  private Threads() {}

  /** An unstarted daemon, whose name is given the prefix {@code sluice-} if it lacks it. */
  public static Thread daemon(String name, Runnable work) {
    String fullName = name.startsWith(PREFIX) ? name : PREFIX + name;
    // Before Java 24 a thread keeps the protection domains, and so the loaders, of its maker's
    // stack.
    Thread thread =
        AccessController.doPrivileged(
            (PrivilegedAction<Thread>) () -> withoutThreadLocals(fullName, work));
    thread.setDaemon(true);
    thread.setContextClassLoader(Threads.class.getClassLoader());
    return thread;
  }

  /** Waits for a thread to end, even if the caller is interrupted, and says whether it did. */
  public static boolean join(Thread thread, Duration patience) {
    long deadline = System.nanoTime() + patience.toNanos();
    boolean interrupted = false;
    while (thread.isAlive() && deadline - System.nanoTime() > 0) {
      try {
        TimeUnit.NANOSECONDS.timedJoin(thread, deadline - System.nanoTime());
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    return !thread.isAlive();
  }

  private static Thread withoutThreadLocals(String name, Runnable work) {
    try {
      return Thread.class
          .getConstructor(
              ThreadGroup.class, Runnable.class, String.class, long.class, boolean.class)
          .newInstance(null, work, name, 0L, false);
    } catch (ReflectiveOperationException e) {
      return withoutThreadLocalsOnJava8(name, work);
    }
  }

  private static Thread withoutThreadLocalsOnJava8(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    try {
      java.lang.reflect.Field inherited = Thread.class.getDeclaredField("inheritableThreadLocals");
      inherited.setAccessible(true);
      inherited.set(thread, null);
    } catch (ReflectiveOperationException | SecurityException expected) {
      // A thread that may pin an application is better than no audit trail.
    }
    return thread;
  }
}
