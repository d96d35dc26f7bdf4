package dev.sluice.checkpoint;

import dev.sluice.decision.Identity;
import dev.sluice.finder.HeaderValues;
import dev.sluice.policy.IdentitySource;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds who is asking, from the source that the app's {@code identity} names. */
final class IdentityResolver {
  /** What proxies send for a user that is not set: a placeholder, or the variable itself. */
  private static final Pattern UNSET =
      Pattern.compile(
          "(?i)-|null|undefined|<no value>|\\(none\\)|.*\\(null\\).*|[%$]?\\{.*}\\w?|%\\[.*]|\\$[a-z]+_\\w+");

  private IdentityResolver() {}

  /** Before the application's filters. Anonymous if only they can tell. */
  static Identity atEntry(GuardedApp app, Exchange exchange) {
    IdentitySource source = app.settings().identity();
    switch (source.kind()) {
      case CONTAINER:
        return of(exchange.containerCaller(), app);
      case HEADER:
        return fromHeader(source, exchange);
      case SESSION:
        return Identity.of(SessionProperty.read(source.name(), exchange::sessionAttribute));
      default:
        return Identity.ANONYMOUS;
    }
  }

  /** After the application's filters. */
  static Identity atExecution(GuardedApp app, Exchange exchange, @Nullable Caller filtered) {
    return filtered != null && app.settings().identity().kind() == IdentitySource.Kind.APPLICATION
        ? of(filtered, app)
        : atEntry(app, exchange);
  }

  /** Roles are taken now, because work may outlive the request that could be asked for them. */
  static Identity of(Caller caller, GuardedApp app) {
    String user = caller.user();
    List<String> declared = app.policy().rules().people().roles();
    if (user == null || declared.isEmpty()) {
      return Identity.of(user);
    }
    List<String> held = new ArrayList<>(2);
    for (String role : declared) {
      if (caller.hasRole(role)) {
        held.add(role);
      }
    }
    return Identity.of(user, held::contains);
  }

  /** With two values, one may be the client's own, and there is no telling which. */
  private static Identity fromHeader(IdentitySource source, Exchange exchange) {
    List<String> values = exchange.headers(source.name());
    if (values.size() != 1 || !source.trusts(exchange.peer())) {
      return Identity.ANONYMOUS;
    }
    String user = values.get(0).trim();
    return UNSET.matcher(user).matches()
        ? Identity.ANONYMOUS
        : Identity.of(HeaderValues.asUtf8(user));
  }
}
