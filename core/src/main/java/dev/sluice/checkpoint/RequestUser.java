package dev.sluice.checkpoint;

import dev.sluice.decision.Identity;
import dev.sluice.finder.HeaderValues;
import dev.sluice.policy.App;
import dev.sluice.policy.IdentitySource;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Who is asking one app, as far as that is known yet, by the source that its {@code identity}
 * names.
 */
final class RequestUser {
  /** What proxies send for a user that is not set: a placeholder, or the variable itself. */
  private static final Pattern UNSET =
      Pattern.compile(
          "(?i)-|null|undefined|<no value>|\\(none\\)|.*\\(null\\).*|[%$]?\\{.*}\\w?|%\\[.*]|\\$[a-z]+_\\w+");

  private final Exchange exchange;
  private Identity who = Identity.ANONYMOUS;
  private @Nullable String address;

  RequestUser(Exchange exchange) {
    this.exchange = exchange;
  }

  static boolean usesContainerLogin(App app) {
    IdentitySource.Kind kind = app.identity().kind();
    return app.guest() == null
        && (kind == IdentitySource.Kind.CONTAINER || kind == IdentitySource.Kind.APPLICATION);
  }

  Identity who() {
    return who;
  }

  /** The caller's address as the application's filters show it, once they have run. */
  @Nullable String address() {
    return address;
  }

  /**
   * Asks again who is signed in, if that can have changed. True if it is another user than before.
   *
   * @param filtered the request as the application's filters show it; null before they have run
   */
  boolean identify(GuardedApp app, @Nullable Caller filtered) {
    String seen = filtered == null ? null : filtered.address();
    address = seen == null ? address : seen;
    IdentitySource source = app.settings().identity();
    if (!who.isAnonymous() && !source.isEstablishedLate()) {
      return false;
    }
    switch (source.kind()) {
      case CONTAINER:
        return become(exchange.containerCaller(), app);
      case HEADER:
        return become(Identity.of(fromHeader(source)), app);
      case SESSION:
        return become(
            Identity.of(SessionProperty.read(source.name(), exchange::sessionAttribute)), app);
      default:
        return filtered != null && become(filtered, app);
    }
  }

  /** Roles are taken now, because work may outlive the request that could be asked for them. */
  boolean become(Caller caller, GuardedApp app) {
    String user = caller.user();
    List<String> held = new ArrayList<>();
    for (String role : app.policy().rules().people().roles()) {
      if (user != null && caller.hasRole(role)) {
        held.add(role);
      }
    }
    return become(Identity.of(user, held::contains), app);
  }

  /** An error or async dispatch often skips the login filter, so nobody keeps the earlier user. */
  private boolean become(Identity now, GuardedApp app) {
    String user = now.user();
    if (user == null) {
      return false;
    }
    boolean other = !user.equals(who.user());
    if (other && app.settings().identity().kind() == IdentitySource.Kind.APPLICATION) {
      exchange.remember(user);
    }
    who = now;
    return other;
  }

  /** With two values, one may be the client's own, and there is no telling which. */
  private @Nullable String fromHeader(IdentitySource source) {
    List<String> values = exchange.headers(source.name());
    if (values.size() != 1 || !source.trusts(exchange.peer())) {
      return null;
    }
    String user = values.get(0).trim();
    return UNSET.matcher(user).matches() ? null : HeaderValues.asUtf8(user);
  }
}
