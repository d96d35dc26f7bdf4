package dev.sluice.cli.suggest;

import dev.sluice.cli.access.Question;
import dev.sluice.inventory.Catalog;
import dev.sluice.name.Fold;
import dev.sluice.name.FoundIn;
import dev.sluice.name.Names;
import dev.sluice.policy.Permission;
import dev.sluice.policy.Place;
import dev.sluice.policy.Rule;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a grant on a program from covering the programs beneath it, as {@code /ns/list} covers
 * {@code /ns/list/erase}. Each of those gets an {@code only}.
 */
final class Descendants {
  private final Denies denies;
  private final PolicyEditor editor;
  private final NavigableSet<String> programs = new TreeSet<>();

  Descendants(Denies denies, PolicyEditor editor, Collection<Question> observed, Catalog catalog) {
    this.denies = denies;
    this.editor = editor;
    observed.stream()
        .filter(question -> question.judge.app().conventions().opensPrograms())
        .forEach(question -> programs.add(question.name));
    catalog.apps().forEach(app -> app.programs().forEach(each -> programs.add(each.name())));
    programs.removeIf(name -> Names.flaw(name, FoundIn.PARAMETER) != null);
  }

  /** The known programs beneath this one, less those that have an {@code only} already. */
  List<String> of(String program) {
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
      place.rule(Permission.READ).grant().forEach(who -> admitted.add(who.toString()));
    }
    return admitted;
  }

  /** One list cannot say what grants and denies at several places say together. */
  private boolean canBeClosed(String name) {
    return Suggestion.isSpellable(name)
        && !editor.isShared("folders", name, "read")
        && deciding(name).stream()
            .allMatch(
                place -> {
                  Rule rule = place.rule(Permission.READ);
                  return place.templates().isEmpty()
                      && rule.deny().isEmpty()
                      && (rule.isEmpty() || !Fold.of(place.name()).equals(Fold.of(name)));
                });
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
