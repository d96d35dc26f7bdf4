package dev.sluice.cli.review;

import dev.sluice.cli.access.HandlerApps;
import dev.sluice.cli.access.RuleBoundaries;
import dev.sluice.inventory.AppPrograms;
import dev.sluice.inventory.ListedProgram;
import dev.sluice.inventory.ProgramCatalog;
import dev.sluice.name.Names;
import dev.sluice.policy.App;
import dev.sluice.policy.Place;
import dev.sluice.policy.Policy;
import dev.sluice.text.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds rules that miss the program that they seem to be for, and so neither admit nor stop anyone.
 */
public final class HandlerWarnings {
  private HandlerWarnings() {}

  /** Those that bear on a name that is of interest, be it the rule's or the handler's. */
  public static List<Warning> about(
      Policy policy, ProgramCatalog catalog, Predicate<String> ofInterest) {
    List<Warning> warnings = OtherRoutes.warnings(policy.rules(), catalog, ofInterest);
    Set<Integer> explained = warnings.stream().map(each -> each.line).collect(Collectors.toSet());
    List<App> apps = policy.rules().apps();
    for (Place place : policy.rules().folders().all()) {
      List<App> reached = new ArrayList<>(apps);
      reached.removeIf(app -> !RuleBoundaries.touchesRoots(place.name(), app));
      String why = whyUnknown(place.name(), reached, policy, catalog);
      if (why != null && ofInterest.test(place.name()) && !explained.contains(place.line())) {
        warnings.add(new Warning(Warning.Kind.UNKNOWN_HANDLER, place.line(), why));
      }
    }
    for (App app : apps) {
      for (String name : app.conventions().open()) {
        String why = whyUnknown(name, Collections.singletonList(app), policy, catalog);
        if (why != null && ofInterest.test(name)) {
          warnings.add(new Warning(Warning.Kind.UNKNOWN_HANDLER, app.line(), "under open, " + why));
        }
      }
    }
    return warnings;
  }

  /** Null if it names a program, or if there is no telling. */
  static @Nullable String whyUnknown(
      String name, List<App> apps, Policy policy, ProgramCatalog catalog) {
    List<AppPrograms> inventories = new ArrayList<>();
    for (App app : apps) {
      AppPrograms known = catalog.of(app.contextPath());
      if (known == null
          || !(HandlerApps.areAllOf(app)
              || (HandlerApps.areSomeOf(app) && HandlerApps.looksLikeOne(name)))
          || policy.agent().entrypoints().stream()
              .anyMatch(each -> each.app().equals(app.contextPath()))
          || holds(name, known, app)) {
        return null;
      }
      inventories.add(known);
    }
    if (inventories.isEmpty()) {
      return null;
    }
    List<String> names =
        inventories.stream()
            .flatMap(each -> each.programs().stream())
            .map(ListedProgram::name)
            .collect(Collectors.toList());
    String meant =
        inventories.stream()
            .map(each -> each.nameOf(name))
            .filter(own -> !own.equals(name))
            .findFirst()
            .orElseGet(() -> nearest(name, names));
    String caveats =
        inventories.stream()
            .map(AppPrograms::caveat)
            .filter(Objects::nonNull)
            .map(caveat -> ", though " + caveat)
            .collect(Collectors.joining());
    return name
        + " names no known handler"
        + caveats
        + (meant == null ? "; 'sluice programs' lists them" : "; did you mean " + meant + "?");
  }

  /** Besides a misspelling, people leave out the brackets, or the last steps of the route. */
  private static @Nullable String nearest(String name, List<String> names) {
    String folder = RuleBoundaries.parentOf(name);
    String call = name.substring(name.lastIndexOf('/')).replace("()", "") + "()";
    return names.stream()
        .filter(each -> each.endsWith(call) && Names.isWithin(each, folder, false))
        .min(Comparator.comparingInt(String::length))
        .orElseGet(() -> Spelling.nearest(name, names));
  }

  static boolean holds(String folder, AppPrograms known, App app) {
    return app.ignoresCase()
        ? known.programs().stream().anyMatch(each -> Names.isWithin(each.name(), folder, true))
        : known.lists(folder) || !known.beneath(folder).isEmpty();
  }
}
