package dev.sluice.signon;

import dev.sluice.decision.Identity;
import java.time.Instant;
import java.util.Collections;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The tokens that one set of keys has verified, so that each costs one signature and not one for
 * every request. Only good tokens get in, so bad ones can push nothing out.
 *
 * <p>There are two generations. When the young one is full it becomes the old, and the old is
 * dropped; a token that is still in use has moved to the young by then. A lookup takes no lock.
 */
final class AcceptedTokens {
  /** Of one generation. */
  static final int MOST_CHARACTERS = 2 << 20;

  /** What an entry takes besides its token, counted in the same unit. */
  private static final int OVERHEAD = 256;

  final KeySet keys;

  private volatile Map<Key, Accepted> young = new ConcurrentHashMap<>();
  private volatile Map<Key, Accepted> old = Collections.emptyMap();
  private int characters;

  /** A token's user, and the first moment at which it no longer counts. */
  static final class Accepted {
    final Identity who;
    final Instant expiry;

    Accepted(Identity who, Instant expiry) {
      this.who = who;
      this.expiry = expiry;
    }
  }

  AcceptedTokens(KeySet keys) {
    this.keys = keys;
  }

  @Nullable Accepted get(String token) {
    Key key = new Key(token);
    Accepted known = young.get(key);
    if (known == null) {
      known = old.get(key);
      if (known != null) {
        put(token, known);
      }
    }
    return known;
  }

  synchronized void put(String token, Accepted accepted) {
    int cost = token.length() + OVERHEAD;
    if (characters + cost > MOST_CHARACTERS) {
      old = young;
      young = new ConcurrentHashMap<>();
      characters = 0;
    }
    if (young.put(new Key(token), accepted) == null) {
      characters += cost;
    }
  }

  /** A token is compared whole, but hashed only by the end of its signature, which is random. */
  private static final class Key {
    private static final int HASHED = 24;

    private final String token;

    Key(String token) {
      this.token = token;
    }

    @Override
    public int hashCode() {
      int hash = 0;
      for (int i = Math.max(0, token.length() - HASHED); i < token.length(); i++) {
        hash = 31 * hash + token.charAt(i);
      }
      return hash;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key && token.equals(((Key) other).token);
    }
  }
}
