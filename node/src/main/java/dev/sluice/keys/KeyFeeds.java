package dev.sluice.keys;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toList;

import dev.sluice.event.Event;
import dev.sluice.host.PeriodicTask;
import dev.sluice.policy.KeySource;
import dev.sluice.policy.Policy;
import dev.sluice.signon.KeySet;
import dev.sluice.signon.KeySupply;
import java.io.Closeable;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The feeds that a node's policies need. Each has its own thread, so a slow issuer holds up no
 * other.
 */
public final class KeyFeeds implements Closeable {
  private static final Duration TICK = Duration.ofMillis(200);

  private final Path folder;
  private final Consumer<Event> journal;
  private final Clock clock;
  private final Runnable onRead;
  private final Map<KeySource, Running> running = new ConcurrentHashMap<>();
  private boolean closed;

  /** The last argument is called after each read, good or bad, with no lock held. */
  public KeyFeeds(Path folder, Consumer<Event> journal, Clock clock, Runnable onRead) {
    this.folder = folder;
    this.journal = journal;
    this.clock = clock;
    this.onRead = onRead;
  }

  /** Starts what these policies need, and stops the rest. */
  public synchronized void follow(Policy inForce, @Nullable Policy waiting) {
    Set<KeySource> needed = inForce.rules().keySources();
    if (waiting != null) {
      needed.addAll(waiting.rules().keySources());
    }
    keep(closed ? Collections.emptySet() : needed);
  }

  /** It has no keys while its source is not followed. */
  public KeySupply supplyOf(KeySource source) {
    return new KeySupply() {
      @Override
      public @Nullable KeySet current() {
        return feedOf(source).current();
      }

      @Override
      public void missed() {
        feedOf(source).missed();
      }
    };
  }

  private KeySupply feedOf(KeySource source) {
    Running found = running.get(source);
    return found == null ? KeySupply.NONE : found.feed;
  }

  public List<KeyFeed> of(Policy policy) {
    return policy.rules().keySources().stream()
        .map(running::get)
        .filter(Objects::nonNull)
        .map(found -> found.feed)
        .collect(toList());
  }

  /**
   * Whether the next policy's new sources have been tried, and give keys. One that the policy in
   * force has too is not waited for: an issuer that is down must not hold up a revocation.
   */
  public boolean areReady(Policy inForce, Policy next) {
    return added(inForce, next).allMatch(feed -> feed.hasTried() && feed.objection() == null);
  }

  /** Why they are not ready; null if they are, or if that is not known yet. */
  public @Nullable String objection(Policy inForce, Policy next) {
    return added(inForce, next)
        .filter(KeyFeed::hasTried)
        .map(KeyFeed::objection)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  /** Returns when each source has been tried, or patience has ended. */
  public void awaitFirstReads(Duration patience) {
    long deadline = System.nanoTime() + patience.toNanos();
    try {
      for (Running each : running.values()) {
        each.tried.await(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    List<Running> all;
    synchronized (this) {
      closed = true;
      all = new ArrayList<>(running.values());
      keep(Collections.emptySet());
    }
    all.forEach(each -> each.task.stop());
  }

  private Stream<KeyFeed> added(Policy inForce, Policy next) {
    Set<KeySource> old = inForce.rules().keySources();
    return of(next).stream().filter(feed -> !old.contains(feed.source()));
  }

  private void keep(Set<KeySource> needed) {
    for (KeySource source : new ArrayList<>(running.keySet())) {
      if (!needed.contains(source)) {
        // Its thread may be the caller, or be waiting for the caller's lock.
        requireNonNull(running.remove(source)).task.stop(Duration.ofMillis(1));
      }
    }
    for (KeySource source : needed) {
      if (!running.containsKey(source)) {
        Running fresh = new Running(new KeyFeed(source, folder, journal, clock));
        running.put(source, fresh);
        fresh.task.startAtOnce();
      }
    }
  }

  private final class Running {
    final KeyFeed feed;
    final CountDownLatch tried = new CountDownLatch(1);
    final PeriodicTask task = new PeriodicTask("sluice-keys", TICK, this::poll);

    Running(KeyFeed feed) {
      this.feed = feed;
    }

    private void poll() {
      if (feed.poll()) {
        tried.countDown();
        onRead.run();
      }
    }
  }
}
