package dev.sluice.cli.suggest;

import dev.sluice.cli.access.PrincipalKeys;
import dev.sluice.cli.access.RuleBoundaries;
import dev.sluice.decision.AccessEntry;
import dev.sluice.decision.Identity;
import dev.sluice.decision.Rulebook;
import dev.sluice.name.Fold;
import dev.sluice.policy.Folders;
import dev.sluice.policy.Permission;
import dev.sluice.policy.Place;
import dev.sluice.policy.Principal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the denies and the {@code only} rules that a new grant would override. A template's deny of
 * everyone does not count: it only closes a folder until somebody is granted.
 */
final class Denies {
  private final Rulebook rulebook;
  private final Map<String, List<Place>> placesByFoldedName = new HashMap<>();
  private final Map<Identity, Set<String>> keysByUser = new HashMap<>();

  Denies(Rulebook rulebook) {
    this.rulebook = rulebook;
    for (Place place : rulebook.rules().folders().all()) {
      placesByFoldedName.computeIfAbsent(Fold.of(place.name()), n -> new ArrayList<>()).add(place);
    }
  }

  static boolean isDeliberate(AccessEntry entry) {
    return !entry.grants()
        && (entry.template() == null || entry.shutsOthersOut() || !isEveryone(entry.principal()));
  }

  /** The nearest deny at or above the name that binds this user, in words; null if none does. */
  @Nullable String binding(Identity who, String name, Permission permission) {
    Set<String> identities =
        keysByUser.computeIfAbsent(who, user -> PrincipalKeys.keysOf(user, rulebook));
    Predicate<Principal> theirs = p -> identities.contains(PrincipalKeys.keyOf(p, rulebook));
    for (Place place : placesFrom(name)) {
      boolean granted =
          withTemplates(place).flatMap(p -> p.rule(permission).grant().stream()).anyMatch(theirs);
      for (Principal denied : deliberateDenies(place, permission)) {
        if (theirs.test(denied) && !(granted && isEveryone(denied))) {
          return place.name() + ": " + permission.label() + " deny " + denied;
        }
      }
      if (granted) {
        return null;
      }
      if (isExclusive(place, permission)) {
        return place.name() + ": " + permission.label() + " only";
      }
    }
    return null;
  }

  /** Whether anyone at all is denied at or above the name. */
  boolean existFor(String name, Permission permission) {
    return placesFrom(name).stream()
        .anyMatch(p -> isExclusive(p, permission) || !deliberateDenies(p, permission).isEmpty());
  }

  /**
   * Whether the group serves only to keep people out, so that joining it must gain nobody anything.
   */
  boolean isOnlyDenied(String group) {
    Folders folders = rulebook.rules().folders();
    List<Place> places =
        Stream.concat(folders.all().stream(), Stream.of(folders.fallback()))
            .flatMap(Denies::withTemplates)
            .collect(Collectors.toList());
    Predicate<Principal> it = who -> !who.isUser() && Fold.of(who.name()).equals(Fold.of(group));
    boolean denied = false;
    for (Place place : places) {
      for (Permission permission : Permission.values()) {
        if (place.rule(permission).grant().stream().anyMatch(it)) {
          return false;
        }
        denied |= place.rule(permission).deny().stream().anyMatch(it);
      }
    }
    return denied;
  }

  /** Whether the name's own rule is an {@code only}, beside which no grant can stand. */
  boolean isExclusive(String name, Permission permission) {
    return placesFrom(name).stream()
        .anyMatch(
            place -> Fold.of(place.name()).equals(Fold.of(name)) && isExclusive(place, permission));
  }

  private static boolean isExclusive(Place place, Permission permission) {
    return withTemplates(place).anyMatch(p -> p.rule(permission).isExclusive());
  }

  /** The places with rules, from the name upwards. */
  List<Place> placesFrom(String name) {
    List<Place> places = new ArrayList<>();
    for (String at : RuleBoundaries.upwardsFrom(Fold.of(name))) {
      places.addAll(placesByFoldedName.getOrDefault(at, Collections.emptyList()));
    }
    places.add(rulebook.rules().folders().fallback());
    return places;
  }

  private static List<Principal> deliberateDenies(Place place, Permission permission) {
    return withTemplates(place)
        .flatMap(
            p -> p.rule(permission).deny().stream().filter(who -> p == place || !isEveryone(who)))
        .collect(Collectors.toList());
  }

  private static Stream<Place> withTemplates(Place place) {
    return Stream.concat(Stream.of(place), place.templates().stream());
  }

  private static boolean isEveryone(Principal who) {
    return !who.isUser() && Principal.builtIn(who.name()) != null;
  }
}
