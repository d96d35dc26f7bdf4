package dev.sluice.keys;

import dev.sluice.policy.KeySource;
import dev.sluice.signon.KeySet;
import java.time.Instant;

/** An issuer's keys as they were at one time. */
public final class KeyCopy {
  public final KeySet keys;
  public final Instant readAt;

  KeyCopy(KeySet keys, Instant readAt) {
    this.keys = keys;
    this.readAt = readAt;
  }

  /** Whoever can keep a node from its issuer must not keep a withdrawn key alive for good. */
  public Instant expiry(KeySource source) {
    return readAt.plus(source.maxAge());
  }
}
