package dev.sluice.cli.sas;

import dev.sluice.cli.console.CannotRun;
import dev.sluice.config.Typography;
import dev.sluice.name.Fold;
import dev.sluice.policy.Principal;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The site's people and groups, by name in any case. */
final class Population {
  private final Map<String, Who> persons = new TreeMap<>();
  private final Map<String, Who> groups = new TreeMap<>();

  /** The one of that name, who is added if new. */
  Who get(String name, boolean person) {
    String spelling = person ? name : groupName(name);
    return (person ? persons : groups)
        .computeIfAbsent(Fold.of(spelling), folded -> new Who(spelling, person));
  }

  /** Two persons or two groups with names that look alike may well be one, with half its rules. */
  void refuseLookalikes() throws CannotRun {
    for (Map<String, Who> kind : Arrays.asList(persons, groups)) {
      Map<String, Who> byLikeness = new HashMap<>();
      for (Who who : kind.values()) {
        Who other = byLikeness.put(Cells.likeness(who.name), who);
        if (other != null) {
          throw new CannotRun(Cells.twoSpellings(other.name, who.name));
        }
      }
    }
  }

  /** Names that look damaged, though no second spelling shows it. */
  void noteOddNames(Consumer<String> notes) {
    for (Map<String, Who> kind : Arrays.asList(persons, groups)) {
      for (Who who : kind.values()) {
        String typo = Typography.typoIn(who.name);
        if (typo != null) {
          notes.accept(Cells.show(who.name) + " " + typo);
        }
      }
    }
  }

  boolean hasPerson(String name) {
    return persons.containsKey(Fold.of(name));
  }

  boolean hasGroup(String name) {
    String spelling = groupName(name);
    return Principal.builtIn(spelling) != null || groups.containsKey(Fold.of(spelling));
  }

  Collection<Who> persons() {
    return persons.values();
  }

  /** Those that a policy has to declare. */
  List<Who> groups() {
    return groups.values().stream()
        .filter(group -> !group.isBuiltIn())
        .collect(Collectors.toList());
  }

  /** An ordinary group in SAS must not turn into everyone, or into a person, by its name alone. */
  static String groupName(String sasName) {
    boolean reserved =
        Fold.of(sasName).equals(Fold.of(Principal.REGISTERED))
            || Fold.matchesAt(sasName, 0, Principal.USER_PREFIX);
    return reserved ? "SAS group " + sasName : sasName;
  }
}
