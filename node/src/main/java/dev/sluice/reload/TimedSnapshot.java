package dev.sluice.reload;

import dev.sluice.checkpoint.Snapshot;
import dev.sluice.config.NodeSettings;
import dev.sluice.keys.KeyFeeds;
import dev.sluice.ldap.Copy;
import dev.sluice.ldap.LdapQuery;
import dev.sluice.ldap.LdapSettings;
import dev.sluice.policy.Directory;
import dev.sluice.policy.Ending;
import dev.sluice.policy.People;
import dev.sluice.policy.Policy;
import dev.sluice.policy.Rules;
import java.time.Clock;
import java.time.Instant;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One policy and one copy of the directory, compiled for the present moment.
 *
 * <p>Access ends on time even if no timer fires: whoever first asks after a membership, an account
 * or the copy has run out compiles anew. That takes only this object's lock, which is never held
 * for input, output or a call to other code.
 */
final class TimedSnapshot {
  private static final long NEVER = Long.MAX_VALUE;

  private final Policy policy;
  private final @Nullable LdapQuery query;
  private final KeyFeeds keys;
  private final Clock clock;

  private volatile @Nullable Copy copy;
  private volatile Snapshot snapshot;
  private long nextEnding;

  /** Written after the snapshot and read before it, so it never vouches for an older one. */
  private volatile long validUntil;

  TimedSnapshot(
      Policy policy, @Nullable LdapQuery query, @Nullable Copy copy, KeyFeeds keys, Clock clock) {
    this.keys = keys;
    this.policy = policy;
    this.query = query;
    this.copy = query != null && copy != null && query.isAnsweredBy(copy) ? copy : null;
    this.clock = clock;
    this.snapshot = compile(rulesNow());
    this.validUntil = Math.min(nextEnding, copyExpiry());
  }

  /** Null if the node has no directory. */
  static @Nullable LdapQuery queryOf(Policy policy) {
    LdapSettings settings = NodeSettings.of(policy).ldap();
    return settings == null ? null : new LdapQuery(settings, policy.rules());
  }

  Snapshot get() {
    long until = validUntil;
    if (until != NEVER && clock.millis() >= until) {
      update();
    }
    return snapshot;
  }

  @Nullable LdapQuery query() {
    return query;
  }

  @Nullable Copy copy() {
    return copy;
  }

  /** Takes a newer copy, unless it was read for some other policy. */
  synchronized void offer(@Nullable Copy newer) {
    if (query != null && newer != null && query.isAnsweredBy(newer)) {
      copy = newer;
      update();
    }
  }

  private synchronized void update() {
    Rules rules = rulesNow();
    People now = rules.people();
    People compiled = snapshot.policy().rules().people();
    if (now.directory() != compiled.directory()
        || !Objects.equals(now.unavailable(), compiled.unavailable())
        || now.time().toEpochMilli() >= nextEnding) {
      snapshot = compile(rules);
    }
    validUntil = Math.min(nextEnding, copyExpiry());
  }

  private Rules rulesNow() {
    Instant now = clock.instant();
    return query == null ? policy.rules().at(now) : query.apply(policy.rules(), copy, now);
  }

  private Snapshot compile(Rules rules) {
    Snapshot compiled = new Snapshot(policy.withRules(rules), keys::supplyOf);
    People people = rules.people();
    nextEnding =
        Stream.concat(
                people.endings().stream().map(Ending::time),
                people.directory().accounts().stream().map(Directory.Account::expires))
            .filter(time -> time != null && time.isAfter(people.time()))
            .mapToLong(Instant::toEpochMilli)
            .min()
            .orElse(NEVER);
    return compiled;
  }

  private long copyExpiry() {
    Copy inUse = copy;
    boolean usable = snapshot.policy().rules().people().unavailable() == null;
    return query == null || inUse == null || !usable ? NEVER : query.expiryOf(inUse).toEpochMilli();
  }
}
