package dev.sluice.signon;

import static java.util.Collections.singletonList;
import static java.util.stream.Collectors.toList;

import dev.sluice.policy.TokenTerms;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a token says, once its signature is known to be good. */
final class Claims {
  /** The last second of the year 9999. A later time is probably in milliseconds. */
  private static final double LATEST = 253_402_300_799d;

  private final Map<?, ?> all;

  Claims(Map<?, ?> all) {
    this.all = all;
  }

  void requireFor(TokenTerms terms) throws Refused {
    Object issuer = all.get("iss");
    if (!terms.issuer().equals(issuer)) {
      throw mismatch("issuer", issuer, terms.issuer());
    }
    Object audience = all.get("aud");
    List<?> audiences = audience instanceof List ? (List<?>) audience : singletonList(audience);
    if (Collections.disjoint(terms.audiences(), audiences)) {
      throw mismatch("audience", audience, String.join(" or ", terms.audiences()));
    }
    // It has a user and no groups, so it would dodge a deny.
    if (all.containsKey("events")) {
      throw new Refused("the token tells of an event, such as a logout, and signs nobody in");
    }
  }

  private static Refused mismatch(String what, @Nullable Object found, String wanted) {
    return new Refused(
        found == null
            ? "the token names no " + what
            : "the token's " + what + " is " + found + ", not " + wanted);
  }

  /** Null if the token has no such claim. */
  @Nullable Instant time(String claim) throws Refused {
    Object value = all.get(claim);
    if (value == null) {
      return null;
    }
    double seconds = value instanceof Number ? ((Number) value).doubleValue() : -1;
    if (seconds < 0 || seconds > LATEST) {
      throw new Refused("the token's " + claim + " is not a time in seconds");
    }
    return Instant.ofEpochSecond((long) seconds);
  }

  String user(String claim) throws Refused {
    Object value = at(all, claim);
    String user = isName(value) ? String.valueOf(value) : "";
    if (user.isEmpty()
        || !user.equals(user.trim())
        || user.chars().anyMatch(Character::isISOControl)) {
      throw new Refused("the token has no user's name in " + claim);
    }
    if (claim.equals("email") && String.valueOf(all.get("email_verified")).equals("false")) {
      throw new Refused("the token's email is not verified, so it may be someone else's");
    }
    return user;
  }

  /** Null if the token has no such claim, which is how many issuers say that there are none. */
  @Nullable List<String> groups(String claim) throws Refused {
    Object elsewhere = all.get("_claim_names");
    if (String.valueOf(all.get("hasgroups")).equals("true")
        || (elsewhere instanceof Map
            && ((Map<?, ?>) elsewhere)
                .keySet().stream()
                    .anyMatch(
                        name -> "groups".equals(name) || (claim + ".").startsWith(name + ".")))) {
      throw new Refused("the token says that its groups were left out, so a deny could be missed");
    }
    Object value = at(all, claim);
    if (value == null) {
      return null;
    }
    List<?> items = value instanceof List ? (List<?>) value : singletonList(value);
    if (!items.stream().allMatch(Claims::isName)) {
      throw new Refused("the token's " + claim + " is not a list of names");
    }
    return items.stream().map(String::valueOf).collect(toList());
  }

  private static boolean isName(@Nullable Object value) {
    return value instanceof String || value instanceof Long;
  }

  /** A claim's own name may hold dots, as a URL does, so the longest one present is taken. */
  private static @Nullable Object at(Map<?, ?> object, String path) throws Refused {
    for (int end = path.length(); end > 0; end = path.lastIndexOf('.', end - 1)) {
      Object value = object.get(path.substring(0, end));
      if (value != null && end == path.length()) {
        return value;
      }
      if (value instanceof Map) {
        return at((Map<?, ?>) value, path.substring(end + 1));
      }
      if (value != null) {
        throw new Refused("the token's " + path.substring(0, end) + " is not an object");
      }
    }
    return null;
  }
}
