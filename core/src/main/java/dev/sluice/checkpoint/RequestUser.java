package dev.sluice.checkpoint;

import dev.sluice.decision.Identity;
import dev.sluice.log.Logs;
import dev.sluice.policy.App;
import dev.sluice.policy.IdentitySource;
import dev.sluice.signon.CallerAddress;
import dev.sluice.text.Escapes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * Who is asking one app, as far as that is known yet, by the source that its {@code identity}
 * names.
 */
final class RequestUser {
  private static final Logger LOG = Logs.named("dev.sluice.checkpoint");

  private static final Identity NOBODY = Identity.ANONYMOUS.at(CallerAddress.UNKNOWN);

  private final Exchange exchange;
  private Identity who = NOBODY;
  private @Nullable String address;
  private boolean located;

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

  /**
   * For a record: the address that is judged, or else the one that the application's filters show.
   */
  @Nullable String address() {
    return located ? who.address() : address;
  }

  /** Finds the caller's address, if the policy has a use for it. */
  void locate(GuardedApp app) {
    App settings = app.settings();
    boolean limited = !app.judge().networks().isEmpty();
    if (located || !(limited || settings.listsProxies())) {
      return;
    }
    located = true;
    who = who.at(CallerAddress.of(exchange, settings.trustedProxies()));
    if (settings.trustedProxies().isEmpty()
        && CallerAddress.isForwarded(exchange)
        && app.isFirstWarningOf("from")) {
      LOG.warn(
          "Sluice: {} forwards requests to {}, which trusts no proxy, so \"from\" judges that address"
              + " and not the caller's; if it is your proxy, list it under trusted-proxies",
          Escapes.terminal(exchange.peer()),
          Escapes.terminal(settings.contextPath()));
    }
  }

  /**
   * Asks again who is signed in, if that can have changed. True if it is another user than before.
   *
   * @param filtered the request as the application's filters show it; null before they have run
   */
  boolean identify(GuardedApp app, @Nullable Caller filtered) {
    locate(app);
    String seen = filtered == null ? null : filtered.address();
    address = seen == null ? address : seen;
    IdentitySource source = app.settings().identity();
    if (!who.mayBeGuest() && !source.isEstablishedLate()) {
      return false;
    }
    switch (source.kind()) {
      case CONTAINER:
        return become(exchange.containerCaller(), app);
      case HEADER:
      case TOKEN:
        who = app.signOn().identify(exchange).at(who.address());
        return !who.isAnonymous();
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
    who = now.at(who.address());
    return other;
  }
}
