package dev.sluice.decision;

import dev.sluice.name.Fold;
import java.util.Collection;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Who is asking: a login name, and a way to ask whether they hold a container role. */
public final class Identity {
  private static final Predicate<String> NO_ROLES = role -> false;

  public static final Identity ANONYMOUS = new Identity(null, NO_ROLES, false);

  private final @Nullable String user;
  private final Predicate<String> roles;
  private final boolean guest;

  private Identity(@Nullable String user, Predicate<String> roles, boolean guest) {
    this.user = user;
    this.roles = roles;
    this.guest = guest;
  }

  /** The stand-in for anonymous callers; anonymous itself if there is no name. */
  static Identity guest(@Nullable String name) {
    return name == null || name.isEmpty() ? ANONYMOUS : new Identity(name, NO_ROLES, true);
  }

  public static Identity of(@Nullable String user) {
    return of(user, NO_ROLES);
  }

  /** Anonymous if the name is null or empty. Roles are asked for as the policy spells them. */
  public static Identity of(@Nullable String user, Predicate<String> roles) {
    return user == null || user.isEmpty() ? ANONYMOUS : new Identity(user, roles, false);
  }

  /** With roles that match in any case. */
  public static Identity of(@Nullable String user, Collection<String> roles) {
    Set<String> held = roles.stream().map(Fold::of).collect(Collectors.toSet());
    return of(user, role -> held.contains(Fold.of(role)));
  }

  public @Nullable String user() {
    return user;
  }

  Predicate<String> roles() {
    return roles;
  }

  boolean isGuest() {
    return guest;
  }

  public boolean isAnonymous() {
    return user == null;
  }

  public boolean hasRole(String role) {
    return roles.test(role);
  }
}
