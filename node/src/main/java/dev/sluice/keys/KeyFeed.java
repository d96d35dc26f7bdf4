package dev.sluice.keys;

import dev.sluice.event.Event;
import dev.sluice.log.Logs;
import dev.sluice.policy.KeySource;
import dev.sluice.signon.KeySet;
import dev.sluice.signon.KeySupply;
import dev.sluice.text.Causes;
import dev.sluice.text.Escapes;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * Keeps one source's keys up to date. Only {@link #poll} reads anything, on a thread of its own; a
 * request sees the last result, and can at most bring the next read forward.
 */
public final class KeyFeed implements KeySupply {
  /** The least time between reads that a token or a failure brings about. */
  static final Duration RETRY = Duration.ofSeconds(10);

  private static final Logger LOG = Logs.named("dev.sluice.policy");

  private final KeySource source;
  private final KeyCopyFile store;
  private final Consumer<Event> journal;
  private final Clock clock;

  private volatile @Nullable KeyCopy copy;
  private volatile long usableUntil;
  private volatile @Nullable String failure;
  private volatile @Nullable String unsaved;
  private volatile @Nullable Instant lastTry;
  private volatile boolean wanted;
  private @Nullable KeyCopy saved;

  KeyFeed(KeySource source, Path folder, Consumer<Event> journal, Clock clock) {
    this.source = source;
    this.store = new KeyCopyFile(folder, source);
    this.journal = journal;
    this.clock = clock;
    try {
      saved = store.read();
    } catch (IOException e) {
      LOG.warn("Sluice: {}", Escapes.terminal(Causes.describe(e)));
    }
    if (saved != null) {
      use(saved);
    }
  }

  @Override
  public @Nullable KeySet current() {
    // Read first and written last, so it never vouches for an older copy.
    long until = usableUntil;
    KeyCopy last = copy;
    return last == null || clock.millis() >= until ? null : last.keys;
  }

  @Override
  public void missed() {
    if (!wanted) {
      wanted = true;
    }
  }

  public KeySource source() {
    return source;
  }

  /** Null if the source has never been read, by this run or an earlier one. */
  public @Nullable Instant readAt() {
    KeyCopy last = copy;
    return last == null ? null : last.readAt;
  }

  /** Why no token can be accepted now; null if one can. */
  public @Nullable String objection() {
    KeySet keys = current();
    if (keys != null) {
      return keys.flaw() == null ? null : source + ": " + keys.flaw();
    }
    String why = Objects.toString(trouble(), source + " has not been read yet");
    return copy == null ? why : why + "; the copy of " + readAt() + " is older than max-age";
  }

  /** Why the keys may be out of date; null if the last read went well, and on time. */
  public @Nullable String trouble() {
    Instant tried = lastTry;
    boolean late =
        tried != null && clock.instant().isAfter(tried.plus(source.refresh()).plusSeconds(30));
    return late ? "the reading of " + source + " hangs" : failure;
  }

  /** Why the local copy could not be written; null if it could. */
  public @Nullable String unsaved() {
    return unsaved;
  }

  boolean hasTried() {
    return lastTry != null;
  }

  /** Reads the source if that is due. False if it was not. */
  boolean poll() {
    if (!isDue()) {
      return false;
    }
    wanted = false;
    try {
      take(KeyReader.read(source));
      failure = null;
    } catch (IOException | RuntimeException e) {
      fail(Causes.describe(e));
    }
    lastTry = clock.instant();
    return true;
  }

  private boolean isDue() {
    Instant tried = lastTry;
    if (tried == null) {
      return true;
    }
    // A clock that is set back must not put off the next read.
    Duration since = Duration.between(tried, clock.instant()).abs();
    return since.compareTo(source.refresh()) >= 0
        || ((wanted || objection() != null || failure != null) && since.compareTo(RETRY) >= 0);
  }

  private void take(KeySet read) {
    KeyCopy last = copy;
    KeySet keys = last != null && last.keys.toJson().equals(read.toJson()) ? last.keys : read;
    KeyCopy fresh = new KeyCopy(keys, clock.instant());
    use(fresh);
    if (last == null || keys != last.keys) {
      String news = source + " has " + keys;
      journal.accept(Event.of("keys_change").detail(news).build());
      LOG.info("Sluice: {}", Escapes.terminal(news));
    }
    save(fresh);
  }

  private void use(KeyCopy fresh) {
    copy = fresh;
    usableUntil = fresh.expiry(source).toEpochMilli();
  }

  /** Unchanged keys are written again only now and then, to keep the copy's time near the truth. */
  private void save(KeyCopy fresh) {
    KeyCopy before = saved;
    if (before != null
        && before.keys == fresh.keys
        && fresh.readAt.isBefore(before.readAt.plus(source.maxAge().dividedBy(100)))
        && store.exists()) {
      return;
    }
    try {
      store.write(fresh);
      saved = fresh;
      unsaved = null;
    } catch (IOException e) {
      unsaved = Causes.describe(e);
      if (before != null && before.keys != fresh.keys) {
        dropStaleCopy();
      }
    }
  }

  /** After a restart it would bring back a key that has been withdrawn. */
  private void dropStaleCopy() {
    try {
      store.delete();
      saved = null;
    } catch (IOException expected) {
      // The status already says that the folder cannot be written.
    }
  }

  private void fail(String why) {
    if (failure == null) {
      journal.accept(Event.of("keys_error").detail(why).build());
      LOG.error("Sluice: cannot read the keys for tokens: {}", Escapes.terminal(why));
    }
    failure = why;
  }
}
