package dev.sluice.ldap;

import dev.sluice.event.Event;
import dev.sluice.log.Logs;
import dev.sluice.text.Causes;
import dev.sluice.text.Escapes;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * Decides what becomes of each read: taken, held back or failed. Keeps the last good copy, and
 * records every change. One thread refreshes; any may ask.
 */
final class Refresher {
  private static final Logger LOG = Logs.named("dev.sluice.ldap");
  private static final Duration CLOCK_SKEW = Duration.ofMinutes(5);

  private final CopyStore store;
  private final Consumer<Event> journal;
  private final Clock clock;

  private volatile @Nullable Copy copy;
  private volatile @Nullable String failure;
  private volatile @Nullable String heldBack;
  private volatile List<String> doubts = Collections.emptyList();
  private @Nullable String server;
  private @Nullable String savedHash;
  private int warningsLogged;

  Refresher(CopyStore store, Consumer<Event> journal, Clock clock) {
    this.store = store;
    this.journal = journal;
    this.clock = clock;
  }

  /** Takes up the copy that an earlier run left. */
  void load() {
    try {
      Copy stored = store.current();
      // A time in the future would keep a copy young for ever.
      boolean future = stored != null && stored.readAt().isAfter(clock.instant().plus(CLOCK_SKEW));
      copy = stored != null && future ? stored.confirmedAt(Instant.EPOCH) : stored;
      savedHash = stored == null ? null : stored.hash();
    } catch (IOException e) {
      fail(Causes.describe(e));
    }
  }

  @Nullable Copy copy() {
    return copy;
  }

  @Nullable String failure() {
    return failure;
  }

  List<String> doubts() {
    return doubts;
  }

  @Nullable String heldBack() {
    return heldBack;
  }

  /**
   * Reads the directory, and takes what it says unless that has shrunk sharply.
   *
   * @param settles whether a copy that is taken does away with one that is held
   * @return why the copy was held back; null if it was taken
   */
  @Nullable String refresh(LdapQuery query, boolean settles, Runnable onTaken) throws IOException {
    LdapQuery.Reading reading = query.read(server, clock);
    server = reading.server;
    Copy old = copy;
    reading.requireGroupsOf(old);
    Copy fresh = reading.copy;
    if (old != null && old.hash().equals(fresh.hash())) {
      // The same objects, so that nothing is compiled again and only one directory is kept.
      fresh = old.confirmedAt(fresh.readAt());
    } else {
      Changes changes = old == null ? null : new Changes(old, fresh, query.groups());
      String loss = changes == null ? null : changes.sharpLoss();
      String author = loss == null ? null : store.takeAcceptanceOf(fresh, query);
      if (loss != null && author == null) {
        hold(fresh, loss);
        return loss;
      }
      record(reading, changes, author);
    }
    copy = fresh;
    doubts = reading.doubts();
    heldBack = settles ? null : heldBack;
    onTaken.run();
    keep(fresh, settles);
    recover();
    return null;
  }

  /** Recorded once for as long as the cause stays the same. */
  void fail(String why) {
    if (!why.equals(failure)) {
      journal.accept(Event.of("ldap_error").detail(why).build());
      LOG.error("Sluice: the directory's copy is not up to date: {}", Escapes.terminal(why));
    }
    failure = why;
  }

  private void hold(Copy fresh, String loss) throws IOException {
    store.hold(fresh);
    if (!loss.equals(heldBack)) {
      String detail = fresh + " is held back: " + loss;
      journal.accept(Event.of("ldap_held").detail(detail).build());
      LOG.error(
          "Sluice: a copy of {}; see sluice ldap check, then sluice ldap accept",
          Escapes.terminal(detail));
    }
    failure = null;
    heldBack = loss;
  }

  private void record(
      LdapQuery.Reading reading, @Nullable Changes changes, @Nullable String author) {
    String detail =
        reading.copy
            + " from "
            + reading.server
            + (author == null ? "" : ", accepted by " + author);
    journal.accept(Event.of("ldap_change").detail(detail).build());
    LOG.info("Sluice: the directory's copy is now {}", Escapes.terminal(detail));
    if (changes != null) {
      String hash = " [" + reading.copy.hash().substring(0, 12) + "]";
      for (Changes.Change change : changes.all()) {
        journal.accept(
            Event.of("membership_change").user(change.user).detail(change.what + hash).build());
      }
    }
    if (reading.warnings.size() != warningsLogged && !reading.warnings.isEmpty()) {
      LOG.warn(
          "Sluice: {}; sluice ldap check lists all {} such warnings",
          Escapes.terminal(reading.warnings.get(0)),
          reading.warnings.size());
    }
    warningsLogged = reading.warnings.size();
  }

  /** After the copy is in force, so that a full disk delays no revocation. */
  private void keep(Copy fresh, boolean settles) throws IOException {
    try {
      if (!fresh.hash().equals(savedHash) || !store.hasCopy()) {
        store.save(fresh);
        savedHash = fresh.hash();
      }
      store.confirm(fresh);
      if (settles) {
        store.release();
      }
    } catch (IOException e) {
      throw new IOException("cannot keep the copy on disk: " + Causes.describe(e), e);
    }
  }

  private void recover() {
    if (failure != null) {
      failure = null;
      journal.accept(Event.of("ldap_restored").detail("read from " + server).build());
      LOG.info("Sluice: the directory can be read again");
    }
  }
}
