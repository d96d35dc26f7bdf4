package dev.sluice.cli.suggest;

import dev.sluice.cli.access.HandlerApps;
import dev.sluice.cli.access.Question;
import dev.sluice.cli.access.RuleBoundaries;
import dev.sluice.inventory.ProgramCatalog;
import dev.sluice.name.Fold;
import dev.sluice.name.FoundIn;
import dev.sluice.name.Names;
import dev.sluice.policy.Permission;
import dev.sluice.policy.Place;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a grant on a program from covering the programs beneath it, as {@code /ns/list} covers
 * {@code /ns/list/erase}. Each of those gets an {@code only}, and so does the name that stands for
 * those which cannot be listed.
 */
final class Descendants {
  private final Denies denies;
  private final PolicyEditor editor;
  private final NavigableSet<String> programs = new TreeSet<>();

  /** By program, the name that stands for all others beneath it. */
  private final Map<String, String> others = new HashMap<>();

  Descendants(
      Denies denies, PolicyEditor editor, Collection<Question> observed, ProgramCatalog catalog) {
    this.denies = denies;
    this.editor = editor;
    for (Question question : observed) {
      if (HandlerApps.isDeclared(question.name, question.judge.app(), catalog)) {
        programs.add(question.name);
      }
      String rest = question.judge.app().conventions().dialect().othersBeneath(question.name);
      if (rest != null) {
        others.put(question.name, rest);
      }
    }
    catalog.apps().forEach(app -> app.programs().forEach(each -> programs.add(each.name())));
    programs.removeIf(name -> Names.flaw(name, FoundIn.PARAMETER) != null);
  }

  /** What must be closed beside grants on these programs. */
  Set<String> of(Set<String> granted) {
    Set<String> names = new TreeSet<>();
    for (String program : granted) {
      names.addAll(of(program));
      // That of an action covers its methods too.
      String rest = othersOf(program);
      if (rest != null
          && RuleBoundaries.upwardsFrom(RuleBoundaries.parentOf(program)).stream()
              .noneMatch(above -> granted.contains(above) && others.containsKey(above))) {
        names.add(rest);
      }
    }
    return names;
  }

  /** Null if there is no such name, or it has an {@code only} already. */
  private @Nullable String othersOf(String program) {
    String rest = others.get(program);
    return rest == null || denies.isExclusive(rest, Permission.READ) ? null : rest;
  }

  /** The known programs beneath this one, less those that have an {@code only} already. */
  private List<String> of(String program) {
    return beneath(program).stream()
        .filter(name -> !denies.isExclusive(name, Permission.READ))
        .collect(Collectors.toList());
  }

  boolean areAbsent(String program) {
    return beneath(program).isEmpty();
  }

  private Set<String> beneath(String program) {
    return programs.subSet(program + '/', program + (char) ('/' + 1));
  }

  /** Why a grant on the program cannot be kept to it; null if it can. */
  @Nullable String obstacle(String program) {
    // The others are judged by their own names too, so a deny above holds without being repeated.
    String rest = othersOf(program);
    if (rest != null && !isUnwritten(rest)) {
      return "it would also open " + rest + ", whose rule you must write with only";
    }
    for (String name : of(program)) {
      if (!canBeClosed(name)) {
        return "it would also open " + name + ", whose rule you must write with only";
      }
    }
    return null;
  }

  /** Those whom the folders above admit now, and whom a new {@code only} must not shut out. */
  Set<String> admittedTo(String name) {
    Set<String> admitted = new TreeSet<>();
    for (Place place : deciding(name)) {
      Stream.concat(Stream.of(place), place.templates().stream())
          .flatMap(each -> each.rule(Permission.READ).grant().stream())
          .forEach(who -> admitted.add(who.toString()));
    }
    return admitted;
  }

  /** One list cannot say what grants and denies at several places say together. */
  private boolean canBeClosed(String name) {
    return isUnwritten(name)
        && deciding(name).stream()
            .allMatch(
                place ->
                    place.templates().isEmpty() && place.rule(Permission.READ).deny().isEmpty());
  }

  private boolean isUnwritten(String name) {
    return Suggestion.isSpellable(name)
        && !editor.isShared("folders", name, "read")
        && deciding(name).stream()
            .allMatch(
                place ->
                    place.rule(Permission.READ).isEmpty()
                        || !Fold.of(place.name()).equals(Fold.of(name)));
  }

  private List<Place> deciding(String name) {
    List<Place> places = new ArrayList<>();
    for (Place place : denies.placesFrom(name)) {
      boolean spelt = !place.name().startsWith("/") || Names.isWithin(name, place.name(), false);
      if (spelt) {
        places.add(place);
        if (place.rule(Permission.READ).isExclusive()) {
          break;
        }
      }
    }
    return places;
  }
}
