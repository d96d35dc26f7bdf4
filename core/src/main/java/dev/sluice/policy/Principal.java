package dev.sluice.policy;

import dev.sluice.name.Fold;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A user, group or role, where the policy refers to one. */
public final class Principal {
  /** Anyone who is signed in. */
  public static final String PUBLIC = "PUBLIC";

  /** Anyone in {@code users} or in a group, or holding a declared role. */
  public static final String REGISTERED = "REGISTERED";

  public static final String USER_PREFIX = "user:";

  private final boolean user;
  private final String name;
  private final int line;
  private final @Nullable Instant until;

  Principal(boolean user, String name, int line) {
    this(user, name, line, null);
  }

  Principal(boolean user, String name, int line, @Nullable Instant until) {
    this.user = user;
    this.name = name;
    this.line = line;
    this.until = until;
  }

  /** {@link #PUBLIC} or {@link #REGISTERED} if the name is a spelling of one, else null. */
  public static @Nullable String builtIn(String groupName) {
    switch (Fold.of(groupName)) {
      case "public":
        return PUBLIC;
      case "registered":
      case "sasusers":
        return REGISTERED;
      default:
        return null;
    }
  }

  /** A person's name, whether or not it was written with {@code user:}. */
  public static String withoutPrefix(String name) {
    return Fold.matchesAt(name, 0, USER_PREFIX) ? name.substring(USER_PREFIX.length()) : name;
  }

  public boolean isUser() {
    return user;
  }

  /** Without {@code user:}. A group's name is spelt as it was declared. */
  public String name() {
    return name;
  }

  public int line() {
    return line;
  }

  /** For a member, the first moment at which it no longer is one. */
  @Nullable Instant until() {
    return until;
  }

  public boolean countsAt(Instant time) {
    return until == null || time.isBefore(until);
  }

  /** As a policy writes it. */
  @Override
  public String toString() {
    return user ? USER_PREFIX + name : name;
  }
}
