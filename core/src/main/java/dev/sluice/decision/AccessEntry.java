package dev.sluice.decision;

import dev.sluice.policy.Permission;
import dev.sluice.policy.Place;
import dev.sluice.policy.Principal;
import dev.sluice.policy.Rule;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One grant or deny at one place, written there or brought by a template. */
public final class AccessEntry {
  /** Every record of a refusal holds its rule. */
  private static final int MOST_NAMED = 8;

  private final Place place;
  private final @Nullable Place template;
  private final Permission permission;
  private final Principal principal;
  private final boolean grants;

  AccessEntry(
      Place place,
      @Nullable Place template,
      Permission permission,
      Principal principal,
      boolean grants) {
    this.place = place;
    this.template = template;
    this.permission = permission;
    this.principal = principal;
    this.grants = grants;
  }

  public Place place() {
    return place;
  }

  /** Null if the entry is explicit. */
  public @Nullable Place template() {
    return template;
  }

  public Permission permission() {
    return permission;
  }

  public Principal principal() {
    return principal;
  }

  public boolean grants() {
    return grants;
  }

  /** Whether it is the refusal of all whom an {@code only} does not list. */
  public boolean shutsOthersOut() {
    return principal.equals(rule().others());
  }

  private Rule rule() {
    return (template == null ? place : template).rule(permission);
  }

  private String effect() {
    if (!shutsOthersOut() && !(grants && rule().isExclusive())) {
      return (grants ? " grant " : " deny ") + principal;
    }
    List<Principal> listed = rule().grant();
    String first =
        listed.stream()
            .limit(MOST_NAMED)
            .map(Principal::toString)
            .collect(Collectors.joining(", "));
    return " only ["
        + first
        + (listed.size() > MOST_NAMED ? ", ...]" : "]")
        + (grants && listed.size() > 1 ? ", as " + principal : "");
  }

  /**
   * Such as {@code /Finance: read deny PUBLIC (template Hide)} or {@code /pay: read only [admin]}.
   */
  @Override
  public String toString() {
    return place.name()
        + ": "
        + permission.label()
        + effect()
        + (template == null ? "" : " (template " + template.name() + ")");
  }
}
