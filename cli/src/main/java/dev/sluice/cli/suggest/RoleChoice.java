package dev.sluice.cli.suggest;

import dev.sluice.cli.access.PrincipalKeys;
import dev.sluice.cli.access.Question;
import dev.sluice.decision.Identity;
import dev.sluice.decision.Rulebook;
import dev.sluice.name.Fold;
import dev.sluice.policy.People;
import dev.sluice.policy.Permission;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Chooses the fewest roles and groups that explain who ran a program.
 *
 * <p>A role may admit someone who was seen and did not run the program only if that person holds
 * all that one of the role's runners holds: a colleague, or a superior. So {@code staff} is not
 * granted what only an administrator ran, though she is staff too.
 */
final class RoleChoice {
  private final Rulebook rulebook;
  private final Denies denies;
  private final Grantees people;

  /** Those who were seen, by all the roles and groups that they hold. */
  private final Map<Set<String>, Set<Identity>> seen = new LinkedHashMap<>();

  private final Map<String, Integer> above = new HashMap<>();
  private final Set<String> doubts = new TreeSet<>();

  RoleChoice(Rulebook rulebook, Denies denies, Grantees people, Collection<Question> observed) {
    this.rulebook = rulebook;
    this.denies = denies;
    this.people = people;
    for (Question question : observed) {
      Identity who = question.judge.judgedAs(question.who);
      if (!who.isAnonymous()) {
        seen.computeIfAbsent(people.groupsOf(who), held -> new HashSet<>()).add(who);
      }
    }
  }

  /** The needs are all for one permission on this program. */
  List<Grant> cover(String program, List<Need> needs) {
    Question asked = needs.get(0).question;
    Set<Set<String>> runners =
        needs.stream().map(need -> people.groupsOf(need.identity())).collect(Collectors.toSet());
    Set<String> fitting = new TreeSet<>();
    runners.forEach(fitting::addAll);
    fitting.removeIf(
        group ->
            overridesDeny(group, program, asked.permission)
                || !explains(group, runners, program, asked));
    List<Grant> grants = new ArrayList<>();
    List<Need> left = new ArrayList<>(needs);
    while (!fitting.isEmpty()) {
      Comparator<String> merit =
          Comparator.<String>comparingLong(group -> Grantees.people(people.metBy(group, left)))
              .thenComparingInt(group -> -people.membersOf(group).size())
              .thenComparingInt(this::groupsAbove);
      String best = Collections.max(fitting, merit);
      fitting.remove(best);
      List<Need> met = people.metBy(best, left);
      if (met.isEmpty()) {
        break;
      }
      fitting.stream()
          .filter(other -> merit.compare(best, other) == 0)
          .forEach(other -> noteDoubt(best, other));
      grants.add(new Grant(program, asked.permission, best, met, people.isReachedByRoles(best)));
      left.removeAll(new HashSet<>(met));
    }
    grants.addAll(Grantees.eachPerson(program, asked.permission, left));
    return grants;
  }

  /** Whether, with these grants, everyone who was seen could run the program. */
  boolean admitEveryone(List<Grant> grants, Question asked) {
    Set<String> granted =
        grants.stream().map(grant -> Fold.of(grant.principal)).collect(Collectors.toSet());
    return !seen.isEmpty()
        && seen.values().stream()
            .flatMap(Set::stream)
            .allMatch(
                who ->
                    !Collections.disjoint(granted, PrincipalKeys.keysOf(who, rulebook))
                        || isPermitted(who, asked.name, asked));
  }

  /** Choices that the records could not settle, a sentence each. */
  Set<String> doubts() {
    return doubts;
  }

  private boolean explains(String group, Set<Set<String>> runners, String program, Question asked) {
    return seen.entrySet().stream()
        .filter(alike -> alike.getKey().contains(group))
        .allMatch(
            alike ->
                runners.stream()
                        .anyMatch(held -> held.contains(group) && alike.getKey().containsAll(held))
                    || alike.getValue().stream().allMatch(who -> isPermitted(who, program, asked)));
  }

  /**
   * A grant on a program prevails over a deny on its folder, and a role's holders cannot be listed.
   */
  private boolean overridesDeny(String group, String program, Permission permission) {
    return people.isOnlyDenied(group)
        || (denies.existFor(program, permission)
            && (people.isReachedByRoles(group)
                || people.membersOf(group).values().stream()
                    .anyMatch(who -> denies.binding(who, program, permission) != null)));
  }

  /** A group inside another is the narrower of the two, and has more groups above it. */
  private int groupsAbove(String group) {
    return above.computeIfAbsent(group, this::countAbove);
  }

  private int countAbove(String group) {
    Set<String> found = new HashSet<>(Collections.singleton(group));
    boolean grew = true;
    while (grew) {
      grew = false;
      for (People.Group outer : rulebook.rules().people().groups()) {
        if (outer.members().stream()
            .anyMatch(member -> !member.isUser() && found.contains(member.name()))) {
          grew |= found.add(outer.name());
        }
      }
    }
    return found.size();
  }

  private void noteDoubt(String chosen, String other) {
    if (people.membersOf(chosen).keySet().equals(people.membersOf(other).keySet())) {
      doubts.add(
          "The same people were seen with "
              + chosen
              + " and "
              + other
              + ", so the grants to "
              + chosen
              + " may be meant for "
              + other
              + ". Observe someone who holds just one of them.");
    }
  }

  private static boolean isPermitted(Identity who, String program, Question asked) {
    return new Question(asked.judge, who, program, asked.permission).verdict().permits();
  }
}
