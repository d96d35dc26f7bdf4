package dev.sluice.cli.review;

import dev.sluice.cli.access.HandlerApps;
import dev.sluice.cli.access.RuleBoundaries;
import dev.sluice.cli.access.Subject;
import dev.sluice.cli.access.Subjects;
import dev.sluice.cli.console.Words;
import dev.sluice.decision.AccessEntry;
import dev.sluice.decision.Judge;
import dev.sluice.decision.Rulebook;
import dev.sluice.decision.Verdict;
import dev.sluice.name.Fold;
import dev.sluice.name.FoundIn;
import dev.sluice.policy.Permission;
import dev.sluice.policy.Place;
import dev.sluice.policy.Rule;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/** Finds rules that keep fewer people out than they seem to. */
final class OnlyWarnings {
  private static final int NAMES_SHOWN = 5;

  private final Rulebook rulebook;
  private final List<Subject> everyone;

  OnlyWarnings(Rulebook rulebook, Subjects subjects) {
    this.rulebook = rulebook;
    this.everyone = subjects.all();
  }

  /** One warning for each {@code only} beneath which grants admit those whom it shuts out. */
  void findGrantsBeneath(Permission permission, Consumer<Warning> warnings) {
    Set<String> exclusive = new HashSet<>();
    for (Place place : rulebook.rules().folders().all()) {
      if (isExclusive(place, permission)) {
        exclusive.add(Fold.of(place.name()));
      }
    }
    Map<Place, Set<String>> leaks = new LinkedHashMap<>();
    for (Place place : rulebook.rules().folders().all()) {
      if (!isExclusive(place, permission)
          && !Collections.disjoint(exclusive, RuleBoundaries.upwardsFrom(Fold.of(place.name())))) {
        rulebook.judges().forEach(judge -> noteLeaks(judge, place.name(), permission, leaks));
      }
    }
    leaks.forEach(
        (only, names) -> {
          String message =
              "the only on "
                  + only.name()
                  + " does not undo the "
                  + permission.label()
                  + " grants beneath it, which still admit others to "
                  + Words.some(names, NAMES_SHOWN)
                  + "; remove them, or write only there too if they are meant as exceptions";
          warnings.accept(new Warning(Warning.Kind.GRANT_BENEATH_ONLY, only.line(), message));
        });
  }

  /**
   * Any other grant beneath a wider one is an ordinary way to admit someone more, so only a grant
   * to administrators alone is taken for an attempt to restrict.
   */
  void findGrantsToAdministrators(Set<Integer> explained, Consumer<Warning> warnings) {
    for (Place place : rulebook.rules().folders().all()) {
      Rule rule = place.rule(Permission.READ);
      if (rule.grant().isEmpty()
          || !rule.deny().isEmpty()
          || isExclusive(place, Permission.READ)
          || explained.contains(place.line())
          || !rule.grant().stream().allMatch(who -> WriterWarnings.isAdministrators(who.name()))) {
        continue;
      }
      rulebook.judges().stream()
          .filter(judge -> HandlerApps.areAllOf(judge.app()))
          .flatMap(
              judge ->
                  everyone.stream()
                      .map(
                          subject ->
                              judge.decide(
                                  subject.identity, place.name(), FoundIn.PATH, Permission.READ)))
          .filter(verdict -> admitsOthersFromAbove(verdict, place))
          .findFirst()
          .ifPresent(
              verdict -> {
                String message =
                    "read grant on "
                        + place.name()
                        + " keeps nobody out, so others may run it too ("
                        + verdict.rule()
                        + "); only is probably meant, and if it is not, name them here as well";
                warnings.accept(new Warning(Warning.Kind.RESTRICTS_NOBODY, place.line(), message));
              });
    }
  }

  private static boolean admitsOthersFromAbove(Verdict verdict, Place place) {
    AccessEntry entry = verdict.entry();
    return verdict.permits()
        && entry != null
        && entry.place() != place
        && !place.templates().contains(entry.place())
        && !WriterWarnings.isAdministrators(entry.principal().name());
  }

  private void noteLeaks(
      Judge judge, String name, Permission permission, Map<Place, Set<String>> leaks) {
    String parent = RuleBoundaries.parentOf(name);
    for (Subject subject : everyone) {
      if (judge.decide(subject.identity, name, FoundIn.PATH, permission).permits()) {
        Verdict above = judge.decide(subject.identity, parent, FoundIn.PATH, permission);
        AccessEntry entry = above.entry();
        if (!above.permits() && entry != null && isExclusive(entry.place(), permission)) {
          leaks.computeIfAbsent(entry.place(), only -> new TreeSet<>()).add(name);
        }
      }
    }
  }

  private static boolean isExclusive(Place place, Permission permission) {
    return place.rule(permission).isExclusive()
        || place.templates().stream().anyMatch(each -> each.rule(permission).isExclusive());
  }
}
