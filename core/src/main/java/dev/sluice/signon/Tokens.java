package dev.sluice.signon;

import static java.util.Objects.requireNonNull;

import dev.sluice.decision.Identity;
import dev.sluice.decision.Reason;
import dev.sluice.name.Fold;
import dev.sluice.policy.IdentitySource;
import dev.sluice.policy.TokenTerms;
import dev.sluice.signon.AcceptedTokens.Accepted;
import java.time.Clock;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Says whose a signed token is, for one app under one policy. Safe for any number of threads. */
final class Tokens {
  /** How far the issuer's clock and this one may differ. */
  private static final int SKEW_SECONDS = 60;

  private static final String BEARER = "Bearer ";

  private final IdentitySource source;
  private final TokenTerms terms;
  private final DeclaredRoles roles;
  private final GroupsSeen seen;
  private final KeySupply supply;
  private final Clock clock;
  private volatile @Nullable AcceptedTokens accepted;

  Tokens(
      IdentitySource source, DeclaredRoles roles, GroupsSeen seen, KeySupply supply, Clock clock) {
    this.source = source;
    this.terms = requireNonNull(source.token());
    this.roles = roles;
    this.seen = seen;
    this.supply = supply;
    this.clock = clock;
  }

  /** The value is the header's, with or without its scheme. */
  Identity holderOf(String value) throws Refused {
    KeySet keys = supply.current();
    if (keys == null) {
      return Identity.refused(
          Reason.DIRECTORY_UNAVAILABLE, "there is no usable copy of the issuer's keys");
    }
    AcceptedTokens cache = accepted;
    if (cache == null || cache.keys != keys) {
      // Nothing that a withdrawn key has signed outlives it.
      cache = new AcceptedTokens(keys);
      accepted = cache;
    }
    Accepted known = cache.get(value);
    if (known == null) {
      known = verify(withoutScheme(value), keys);
      cache.put(value, known);
    }
    requireUnexpired(known.expiry);
    return known.who;
  }

  private Accepted verify(String token, KeySet keys) throws Refused {
    Claims claims = Signatures.open(token, keys, supply::missed);
    claims.requireFor(terms);
    Instant expiry = claims.time("exp");
    if (expiry == null) {
      throw new Refused("the token has no expiry");
    }
    requireUnexpired(expiry);
    requireBegun(claims.time("nbf"));
    requireBegun(claims.time("iat"));
    String user = claims.user(terms.userClaim());
    return new Accepted(Identity.of(user, rolesOf(user, claims)::contains), expiry);
  }

  private Set<String> rolesOf(String user, Claims claims) throws Refused {
    String claim = source.groups();
    if (claim == null) {
      return Collections.emptySet();
    }
    List<String> groups = claims.groups(claim);
    seen.note(user, groups != null);
    if (groups == null) {
      return Collections.emptySet();
    }
    String separator = source.separator();
    return separator == null ? roles.among(groups) : roles.in(String.join(separator, groups));
  }

  private void requireUnexpired(Instant expiry) throws Refused {
    if (clock.millis() / 1000 >= expiry.getEpochSecond() + SKEW_SECONDS) {
      throw new Refused("the token expired at " + expiry);
    }
  }

  private void requireBegun(@Nullable Instant start) throws Refused {
    if (start != null && clock.millis() / 1000 < start.getEpochSecond() - SKEW_SECONDS) {
      throw new Refused("the token is not valid until " + start + "; check both clocks");
    }
  }

  private static String withoutScheme(String value) {
    String text = value.trim();
    return Fold.matchesAt(text, 0, BEARER) ? text.substring(BEARER.length()).trim() : text;
  }
}
