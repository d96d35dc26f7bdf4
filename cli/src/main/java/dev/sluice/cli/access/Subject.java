package dev.sluice.cli.access;

import dev.sluice.decision.Identity;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One or more people whom the rules cannot tell apart, so that one can ask for all. */
public final class Subject {
  public final Identity identity;

  /** The users' names, or a description in parentheses. */
  public final List<String> names;

  final List<String> roles;

  Subject(@Nullable String user, List<String> roles, List<String> names) {
    this.identity = Identity.of(user, roles);
    this.roles = roles;
    this.names = names;
  }

  /** The same people, when they also hold the other's roles. */
  public Subject withRolesOf(Subject other) {
    List<String> all = new ArrayList<>(roles);
    all.addAll(other.roles);
    String suffix = " with role " + String.join(", ", other.roles);
    return new Subject(
        identity.user(), all, names.stream().map(n -> n + suffix).collect(Collectors.toList()));
  }
}
