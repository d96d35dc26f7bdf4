package dev.sluice.cli.review;

import static java.util.stream.Collectors.toList;

import dev.sluice.cli.access.Question;
import dev.sluice.cli.access.RuleBoundaries;
import dev.sluice.cli.access.Subject;
import dev.sluice.cli.access.Subjects;
import dev.sluice.decision.AccessEntry;
import dev.sluice.decision.Judge;
import dev.sluice.decision.Rulebook;
import dev.sluice.decision.Verdict;
import dev.sluice.inventory.AppPrograms;
import dev.sluice.inventory.ListedProgram;
import dev.sluice.inventory.ProgramCatalog;
import dev.sluice.name.Names;
import dev.sluice.policy.Permission;
import dev.sluice.policy.Place;
import dev.sluice.policy.Rules;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Finds rules on a handler's other routes that would give someone another answer than its name
 * does.
 */
final class OtherRoutes {
  private OtherRoutes() {}

  static List<Warning> warnings(Rules rules, ProgramCatalog catalog, Predicate<String> ofInterest) {
    List<Warning> warnings = new ArrayList<>();
    if (catalog.apps().isEmpty()) {
      return warnings;
    }
    Rulebook rulebook = new Rulebook(PlaceholderMembers.in(rules));
    List<Subject> subjects = new Subjects(rulebook).all();
    for (AppPrograms known : catalog.apps()) {
      Judge judge = rulebook.judge(known.app);
      for (ListedProgram listed : known.programs()) {
        String name = listed.name();
        for (String alias : listed.program.aliases()) {
          if (judge != null && (ofInterest.test(name) || ofInterest.test(alias))) {
            Predicate<String> misses = place -> !holdsLocatorOf(alias, place, known);
            missing(judge, subjects, name, alias)
                .forEach(
                    (place, restricts) -> {
                      if (!restricts || misses.test(place.name())) {
                        warnings.add(warning(place, restricts, name + " in " + known.app));
                      }
                    });
            warnings.addAll(networksMissing(judge, name, alias, misses));
          }
        }
      }
    }
    return warnings;
  }

  /** The places whose rules miss the handler, each with whether it would have kept someone out. */
  private static Map<Place, Boolean> missing(
      Judge judge, List<Subject> subjects, String name, String alias) {
    Map<Place, Boolean> places = new LinkedHashMap<>();
    boolean open = judge.app().conventions().isOpen(name);
    for (Subject subject : subjects) {
      Verdict meant = new Question(judge, subject.identity, alias, Permission.READ).verdict();
      AccessEntry entry = meant.entry();
      String folder = entry == null ? "" : entry.place().name();
      if (entry != null
          && folder.startsWith("/")
          && !Names.isWithin(name, folder, judge.app().ignoresCase())) {
        boolean runs =
            open
                || new Question(judge, subject.identity, name, Permission.READ).verdict().permits();
        if (runs != meant.permits()) {
          places.merge(entry.place(), runs, Boolean::logicalOr);
        }
      }
    }
    return places;
  }

  private static List<Warning> networksMissing(
      Judge judge, String name, String alias, Predicate<String> misses) {
    Set<List<String>> holding =
        judge.networks().of(name).stream()
            .map(rule -> rule.networks().texts())
            .collect(Collectors.toSet());
    String handler = name + " in " + judge.app().contextPath();
    return judge.networks().of(alias).stream()
        .filter(rule -> !holding.contains(rule.networks().texts()) && misses.test(rule.place()))
        .map(rule -> warning(rule.networks().line(), "the from on " + rule.place(), true, handler))
        .collect(toList());
  }

  /** Such a rule closes the route itself. */
  private static boolean holdsLocatorOf(String alias, String place, AppPrograms known) {
    return known.programs().stream()
        .anyMatch(
            each ->
                each.program.isLocator()
                    && Names.isWithin(each.name(), place, false)
                    && Names.isWithin(alias, RuleBoundaries.parentOf(each.name()), false));
  }

  private static Warning warning(Place place, boolean restricts, String handler) {
    return warning(place.line(), "the rule on " + place.name(), restricts, handler);
  }

  private static Warning warning(int line, String rule, boolean restricts, String handler) {
    return new Warning(
        restricts ? Warning.Kind.OTHER_ROUTE : Warning.Kind.UNKNOWN_HANDLER,
        line,
        rule
            + (restricts ? " keeps nobody from" : " admits nobody to")
            + " a handler that has a route there, since by every route its name is "
            + handler);
  }
}
