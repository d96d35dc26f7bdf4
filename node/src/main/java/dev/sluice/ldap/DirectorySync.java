package dev.sluice.ldap;

import dev.sluice.event.Event;
import dev.sluice.host.Threads;
import dev.sluice.text.Causes;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads the directory on a thread of its own: at each {@code refresh}, at once when the policy
 * changes, and at once when an operator accepts a copy. It holds no lock while it reads or reports.
 */
public final class DirectorySync implements Closeable {
  private static final long POLL_MILLIS = 200;

  /**
   * While there is no usable copy everyone is refused, so a long {@code refresh} is not kept to.
   */
  private static final Duration RETRY = Duration.ofSeconds(30);

  private final CopyStore store;
  private final Refresher refresher;
  private final Listener listener;
  private final Clock clock;
  private final Thread thread = Threads.daemon("sluice-ldap", this::run);
  private final Semaphore wakeUps = new Semaphore(0);
  private final CountDownLatch firstRound = new CountDownLatch(1);

  private volatile @Nullable LdapQuery inForce;
  private volatile @Nullable LdapQuery waiting;
  private volatile boolean closed;

  /** Hears of each read, on the reading thread. */
  public interface Listener {
    /** There is a newer {@link #copy}, if only in its time. */
    void copyTaken();

    /** What a waiting policy needs could not be had. It is tried again at each refresh. */
    void cannotAnswer(LdapQuery query, String why);
  }

  /** Loads the copy that is in the folder, and reads nothing until {@link #start}. */
  public DirectorySync(Path folder, Consumer<Event> journal, Clock clock, Listener listener) {
    this.store = new CopyStore(folder);
    this.refresher = new Refresher(store, journal, clock);
    this.listener = listener;
    this.clock = clock;
    refresher.load();
  }

  public void start() {
    thread.start();
  }

  /** The last good copy. */
  public @Nullable Copy copy() {
    return refresher.copy();
  }

  /** Says what the policy in force needs, and what one needs that waits to replace it. */
  public void follow(@Nullable LdapQuery inForce, @Nullable LdapQuery waiting) {
    boolean news =
        (inForce != this.inForce && inForce != this.waiting)
            || (waiting != null && waiting != this.waiting);
    this.inForce = inForce;
    this.waiting = waiting;
    if (news) {
      wakeUps.release();
    }
  }

  /** Returns when the first read has ended, in whatever way, or patience has. */
  public void awaitFirstRead(Duration patience) {
    try {
      firstRound.await(patience.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  public LdapHealth health(LdapQuery query, @Nullable Copy inUse) {
    return new LdapHealth(query, inUse, refresher, clock.instant());
  }

  @Override
  public void close() {
    closed = true;
    thread.interrupt();
    Threads.join(thread, Duration.ofSeconds(10));
  }

  private void run() {
    while (!closed) {
      long began = System.nanoTime();
      wakeUps.drainPermits();
      boolean accepting = store.hasAcceptance();
      readOnce();
      firstRound.countDown();
      // An acceptance that a failed read has left behind must not set off a stream of reads.
      pause(began, !accepting || !store.hasAcceptance());
    }
  }

  private void readOnce() {
    LdapQuery next = waiting;
    if (next != null) {
      String why = attempt(next, true, cause -> {});
      if (why == null) {
        return;
      }
      listener.cannotAnswer(next, why);
    }
    LdapQuery current = inForce;
    if (current != null) {
      attempt(current, next == null, refresher::fail);
    }
  }

  /** Null if a copy was taken, and otherwise why not. */
  private @Nullable String attempt(LdapQuery query, boolean settles, Consumer<String> onFailure) {
    try {
      String loss = closed ? null : refresher.refresh(query, settles, listener::copyTaken);
      return loss == null ? null : loss + "; if that is right, run: sluice ldap accept";
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      if (closed) {
        return null;
      }
      onFailure.accept(Causes.describe(e));
      return Causes.describe(e);
    }
  }

  private void pause(long began, boolean heedsAcceptance) {
    while (!closed) {
      try {
        // Never less than one poll, however long a read takes.
        if (wakeUps.tryAcquire(POLL_MILLIS, TimeUnit.MILLISECONDS)
            || isDue(Duration.ofNanos(System.nanoTime() - began))
            || (heedsAcceptance && refresher.heldBack() != null && store.hasAcceptance())) {
          return;
        }
      } catch (InterruptedException expected) {
        // Only close() may end the reads, or a leaver would keep their access.
      }
    }
  }

  private boolean isDue(Duration sinceLastRead) {
    LdapQuery next = waiting;
    LdapQuery current = inForce;
    Instant now = clock.instant();
    boolean refusing =
        current != null && refresher.failure() != null && current.objectionTo(copy(), now) != null;
    return (next != null && sinceLastRead.compareTo(next.settings().refresh()) >= 0)
        || (current != null && sinceLastRead.compareTo(current.settings().refresh()) >= 0)
        || (refusing && sinceLastRead.compareTo(RETRY) >= 0);
  }
}
