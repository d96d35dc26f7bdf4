package dev.sluice.cli.suggest;

import dev.sluice.cli.access.Question;
import dev.sluice.cli.access.RuleBoundaries;
import dev.sluice.inventory.AppPrograms;
import dev.sluice.inventory.ProgramCatalog;
import dev.sluice.name.Names;
import dev.sluice.policy.Permission;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Opens what anonymous callers ran, unless it may be meant for only some of those who sign in. */
final class Openings {
  private final Denies denies;
  private final RoleChoice roles;
  private final ProgramCatalog catalog;
  private final Set<List<String>> runSignedIn = new HashSet<>();
  private final Map<List<String>, List<Need>> signedIn;

  Openings(
      Denies denies,
      RoleChoice roles,
      List<Question> observed,
      List<Need> needs,
      ProgramCatalog catalog) {
    this.catalog = catalog;
    this.denies = denies;
    this.roles = roles;
    observed.stream()
        .filter(question -> !question.who.isAnonymous())
        .forEach(question -> runSignedIn.add(keyOf(question)));
    signedIn = needs.stream().collect(Collectors.groupingBy(need -> keyOf(need.question)));
  }

  /** A locator is opened with what it leads to, so ask about it after the others. */
  boolean isLocator(Need need) {
    AppPrograms known = catalog.of(need.app().contextPath());
    return known != null && known.isLocator(need.name());
  }

  /** Why an anonymous caller's program is not opened beside those of its app; null if it is. */
  @Nullable String objection(Need need, Set<String> opened) {
    String name = need.name();
    if (need.app().access() != null || denies.existFor(name, Permission.READ)) {
      return "a rule keeps people from it";
    }
    if (isLocator(need)
        && Stream.concat(opened.stream(), need.app().conventions().open().stream())
            .anyMatch(each -> Names.isWithin(each, RuleBoundaries.parentOf(name), false))) {
      return null;
    }
    // A permitted run may have left no record, so a rule counts as a sign of one.
    if (!runSignedIn.contains(keyOf(need.question))
        && denies.placesFrom(name).stream()
            .allMatch(
                place -> place.rule(Permission.READ).isEmpty() && place.templates().isEmpty())) {
      return null;
    }
    List<Need> theirs = signedIn.get(keyOf(need.question));
    List<Grant> grants = theirs == null ? Collections.emptyList() : roles.cover(name, theirs);
    return roles.admitEveryone(grants, need.question) ? null : "not everyone who signed in gets it";
  }

  private static List<String> keyOf(Question question) {
    return Arrays.asList(question.judge.app().contextPath(), question.name);
  }
}
