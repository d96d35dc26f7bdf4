package dev.sluice.checkpoint;

import dev.sluice.decision.Identity;
import dev.sluice.policy.App;
import dev.sluice.policy.IdentitySource;
import org.jspecify.annotations.Nullable;

/** Who is asking one app, as far as that is known yet. */
final class RequestUser {
  private final Exchange exchange;
  private Identity who = Identity.ANONYMOUS;
  private @Nullable String address;

  RequestUser(Exchange exchange) {
    this.exchange = exchange;
  }

  Identity who() {
    return who;
  }

  /** The caller's address as the application's filters show it, once they have run. */
  @Nullable String address() {
    return address;
  }

  void noteAddress(@Nullable Caller filtered) {
    String seen = filtered == null ? null : filtered.address();
    address = seen == null ? address : seen;
  }

  /** Whether a checkpoint should ask again who is signed in. */
  boolean mayChange(App app) {
    return who.isAnonymous() || app.identity().isEstablishedLate();
  }

  /** Whether the folder rules can be applied before the filters and the container's login. */
  boolean isKnownAtEntry(App app) {
    return !who.isAnonymous() || !(app.identity().isEstablishedLate() || usesContainerLogin(app));
  }

  static boolean usesContainerLogin(App app) {
    IdentitySource.Kind kind = app.identity().kind();
    return app.guest() == null
        && (kind == IdentitySource.Kind.CONTAINER || kind == IdentitySource.Kind.APPLICATION);
  }

  /**
   * True if this is another user than before. An error or async dispatch often skips the login
   * filter, so nobody keeps the earlier user.
   */
  boolean become(Identity now, App app) {
    String user = now.user();
    if (user == null) {
      return false;
    }
    boolean other = !user.equals(who.user());
    if (other && app.identity().kind() == IdentitySource.Kind.APPLICATION) {
      exchange.remember(user);
    }
    who = now;
    return other;
  }
}
