package dev.sluice.decision;

import dev.sluice.policy.Permission;
import dev.sluice.policy.Place;
import dev.sluice.policy.Principal;
import org.jspecify.annotations.Nullable;

/** One grant or deny at one place, written there or brought by a template. */
public final class AccessEntry {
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

  /** Such as {@code /Finance: read deny PUBLIC (template Hide)}. */
  @Override
  public String toString() {
    return place.name()
        + ": "
        + permission.label()
        + (grants ? " grant " : " deny ")
        + principal
        + (template == null ? "" : " (template " + template.name() + ")");
  }
}
