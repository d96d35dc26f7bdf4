package dev.sluice.decision;

import dev.sluice.name.Fold;
import java.util.Collection;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Who is asking: a login name, a way to ask whether they hold a role, and where they are. */
public final class Identity {
  private static final Predicate<String> NO_ROLES = role -> false;

  public static final Identity ANONYMOUS =
      new Identity(null, NO_ROLES, Standing.ORDINARY, null, null);

  private enum Standing {
    ORDINARY,
    GUEST,
    /** Anonymous, and no guest stands in for them. */
    BARRED
  }

  private final @Nullable String user;
  private final Predicate<String> roles;
  private final Standing standing;
  private final @Nullable Verdict refusal;
  private final @Nullable String address;

  private Identity(
      @Nullable String user,
      Predicate<String> roles,
      Standing standing,
      @Nullable Verdict refusal,
      @Nullable String address) {
    this.user = user;
    this.roles = roles;
    this.standing = standing;
    this.refusal = refusal;
    this.address = address;
  }

  /** The stand-in for anonymous callers; anonymous itself if there is no name. */
  static Identity guest(@Nullable String name) {
    return name == null || name.isEmpty()
        ? ANONYMOUS
        : new Identity(name, NO_ROLES, Standing.GUEST, null, null);
  }

  public static Identity of(@Nullable String user) {
    return of(user, NO_ROLES);
  }

  /** Anonymous if the name is null or empty. Roles are asked for as the policy spells them. */
  public static Identity of(@Nullable String user, Predicate<String> roles) {
    return user == null || user.isEmpty()
        ? ANONYMOUS
        : new Identity(user, roles, Standing.ORDINARY, null, null);
  }

  /** With roles that match in any case. */
  public static Identity of(@Nullable String user, Collection<String> roles) {
    Set<String> held = roles.stream().map(Fold::of).collect(Collectors.toSet());
    return of(user, role -> held.contains(Fold.of(role)));
  }

  /** Someone whose sign-on is refused. They are not the guest either, who may have more rights. */
  public static Identity refused(Reason reason, String why) {
    return new Identity(null, NO_ROLES, Standing.BARRED, Verdict.ofSignOn(reason, why), null);
  }

  /** An anonymous caller like any other, whose record says why their claim counted for nothing. */
  public static Identity unproven(String why) {
    return new Identity(
        null, NO_ROLES, Standing.ORDINARY, Verdict.ofSignOn(Reason.NOT_AUTHENTICATED, why), null);
  }

  /**
   * The same caller at an address. An empty one, which no network holds, stands for one that is not
   * known. Null asks what the other rules say, as a command may; a checkpoint never does.
   */
  public Identity at(@Nullable String where) {
    return Objects.equals(where, address)
        ? this
        : new Identity(user, roles, standing, refusal, where);
  }

  Identity withoutRoles() {
    return roles == NO_ROLES ? this : new Identity(user, NO_ROLES, standing, refusal, address);
  }

  public @Nullable String user() {
    return user;
  }

  public @Nullable String address() {
    return address;
  }

  Predicate<String> roles() {
    return roles;
  }

  boolean isGuest() {
    return standing == Standing.GUEST;
  }

  public boolean isAnonymous() {
    return user == null;
  }

  /** Whether an app's guest stands in for this caller. */
  public boolean mayBeGuest() {
    return user == null && standing != Standing.BARRED;
  }

  /** For an anonymous caller, why no rule can admit them. */
  public Verdict refusal() {
    return refusal == null ? Verdict.ANONYMOUS : refusal;
  }

  public boolean hasRole(String role) {
    return roles.test(role);
  }
}
