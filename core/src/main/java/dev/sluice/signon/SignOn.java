package dev.sluice.signon;

import static java.util.Objects.requireNonNull;

import dev.sluice.decision.Identity;
import dev.sluice.finder.HeaderValues;
import dev.sluice.policy.IdentitySource;
import dev.sluice.policy.Networks;
import java.time.Clock;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads who is asking from what a proxy sends, for one app under one policy. */
public final class SignOn {
  /** What proxies send for a user that is not set: a placeholder, or the variable itself. */
  private static final Pattern UNSET =
      Pattern.compile(
          "(?i)-|null|undefined|<no value>|\\(none\\)|.*\\(null\\).*|[%$]?\\{.*}\\w?|%\\[.*]|\\$[a-z]+_\\w+");

  private static final Pattern JSON = Pattern.compile("\\s*[\\[{]\\s*[\"{]");

  private final IdentitySource source;
  private final DeclaredRoles roles;
  private final GroupsSeen seen = new GroupsSeen();
  private final @Nullable Tokens tokens;

  /** The roles are those that the policy declares. */
  public SignOn(IdentitySource source, List<String> roles, KeySupply keys, Clock clock) {
    this.source = source;
    this.roles = new DeclaredRoles(roles, source.separator());
    this.tokens = source.token() == null ? null : new Tokens(source, this.roles, seen, keys, clock);
  }

  /** For an app whose identity is a header or a token. */
  public Identity identify(ProxiedRequest request) {
    List<String> values = request.headers(source.name());
    if (values.isEmpty()) {
      return Identity.ANONYMOUS;
    }
    Networks proxies = source.trustedProxies();
    if (!proxies.isEmpty() && !proxies.contains(request.peer())) {
      return Identity.unproven(
          source.name() + " came from " + request.peer() + ", which is not a trusted proxy");
    }
    if (tokens == null && source.groups() == null) {
      return values.size() == 1 ? Identity.of(userIn(values.get(0))) : Identity.ANONYMOUS;
    }
    try {
      requireAlone(source.name(), values, request);
      return tokens == null ? withGroups(userIn(values.get(0)), request) : ofToken(values.get(0));
    } catch (Refused e) {
      return e.caller();
    }
  }

  /** For an app whose identity is a token. The value is that of its header. */
  public Identity ofToken(String value) {
    try {
      return value.isEmpty() ? Identity.ANONYMOUS : requireNonNull(tokens).holderOf(value);
    } catch (Refused e) {
      return e.caller();
    }
  }

  /** Whether several users have signed in, and the groups' header or claim came with none. */
  public boolean neverGetsGroups() {
    return seen.areMissing();
  }

  private Identity withGroups(@Nullable String user, ProxiedRequest request) throws Refused {
    if (user == null) {
      return Identity.ANONYMOUS;
    }
    String header = requireNonNull(source.groups());
    List<String> values = request.headers(header);
    requireAlone(header, values, request);
    String list = values.isEmpty() ? "" : HeaderValues.asUtf8(values.get(0));
    if (JSON.matcher(list).lookingAt()) {
      throw new Refused(header + " holds JSON, and not a list of names; use a token");
    }
    seen.note(user, !list.isEmpty());
    return Identity.of(user, roles.in(list)::contains);
  }

  private static @Nullable String userIn(String value) {
    String user = value.trim();
    return user.isEmpty() || UNSET.matcher(user).matches() ? null : HeaderValues.asUtf8(user);
  }

  /**
   * With two values, one may be the client's own, and there is no telling which. A proxy may also
   * let a header through that differs from its own by _ for -, and the next one take it for that.
   */
  private static void requireAlone(String header, List<String> values, ProxiedRequest request)
      throws Refused {
    if (values.size() > 1) {
      throw new Refused(header + " came more than once");
    }
    if (header.indexOf('-') < 0 && header.indexOf('_') < 0) {
      return;
    }
    for (String other : request.headerNames()) {
      if (other.length() == header.length()
          && !other.equalsIgnoreCase(header)
          && other.replace('_', '-').equalsIgnoreCase(header.replace('_', '-'))) {
        throw new Refused(header + " came in another spelling, with _ for - or - for _");
      }
    }
  }
}
