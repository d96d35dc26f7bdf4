package dev.sluice.cli.suggest;

import dev.sluice.cli.access.Question;
import dev.sluice.decision.Identity;
import dev.sluice.decision.Rulebook;
import dev.sluice.name.Fold;
import dev.sluice.name.FoundIn;
import dev.sluice.policy.Permission;
import dev.sluice.policy.Principal;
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
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Chooses whom to grant: an existing group if none of its members gains what they did not need. */
final class Grantees {
  private final Rulebook rulebook;
  private final Denies denies;

  /** For each group and role: those whom the policy puts in it, and those seen to hold it. */
  private final Map<String, Map<String, Identity>> members = new LinkedHashMap<>();

  private final Set<String> reachedByRoles = new HashSet<>();
  private final Map<String, Boolean> onlyDenied = new HashMap<>();
  private final Map<Identity, Set<String>> groupsOf = new HashMap<>();

  Grantees(Rulebook rulebook, Denies denies, Collection<Question> observed) {
    this.rulebook = rulebook;
    this.denies = denies;
    rulebook.users().forEach(user -> enrol(Identity.of(user)));
    observed.forEach(question -> enrol(question.judge.judgedAs(question.who)));
    for (String role : rulebook.rules().people().roles()) {
      reachedByRoles.addAll(groupsOf(Identity.of(" holder", Collections.singleton(role))));
    }
  }

  /** The needs are all for one permission, and share the folder as their target. */
  List<Grant> cover(String folder, List<Need> needs) {
    Permission permission = needs.get(0).question.permission;
    Set<String> needers = needs.stream().map(n -> Fold.of(n.person)).collect(Collectors.toSet());
    Set<String> fitting = new TreeSet<>();
    needs.forEach(need -> fitting.addAll(groupsOf(need.identity())));
    fitting.removeIf(group -> !fits(group, folder, needers, needs.get(0).question));

    List<Grant> grants = new ArrayList<>();
    List<Need> left = new ArrayList<>(needs);
    while (!fitting.isEmpty()) {
      String group =
          Collections.max(
              fitting,
              Comparator.<String>comparingLong(g -> people(metBy(g, left)))
                  .thenComparingInt(g -> -membersOf(g).size()));
      fitting.remove(group);
      List<Need> met = metBy(group, left);
      boolean role = reachedByRoles.contains(group);
      // One person says little about a group, unless they are all of it.
      if (people(met) > 1 || (!met.isEmpty() && !role && membersOf(group).size() == 1)) {
        grants.add(new Grant(folder, permission, group, met, role));
        left.removeAll(new HashSet<>(met));
      }
    }
    grants.addAll(eachPerson(folder, permission, left));
    return grants;
  }

  static List<Grant> eachPerson(String folder, Permission permission, List<Need> left) {
    List<Grant> grants = new ArrayList<>();
    Map<String, List<Need>> byPerson = new TreeMap<>();
    left.forEach(n -> byPerson.computeIfAbsent(Fold.of(n.person), p -> new ArrayList<>()).add(n));
    for (List<Need> own : byPerson.values()) {
      grants.add(
          new Grant(folder, permission, Principal.USER_PREFIX + own.get(0).person, own, false));
    }
    return grants;
  }

  private boolean fits(String group, String folder, Set<String> needers, Question asked) {
    if (isOnlyDenied(group)
        || (reachedByRoles.contains(group) && denies.existFor(folder, asked.permission))) {
      return false;
    }
    return membersOf(group).entrySet().stream()
        .allMatch(
            member ->
                needers.contains(member.getKey())
                    || asked
                        .judge
                        .decide(member.getValue(), folder, FoundIn.PATH, asked.permission)
                        .permits());
  }

  boolean isOnlyDenied(String group) {
    return onlyDenied.computeIfAbsent(group, denies::isOnlyDenied);
  }

  boolean isReachedByRoles(String group) {
    return reachedByRoles.contains(group);
  }

  List<Need> metBy(String group, List<Need> needs) {
    return needs.stream()
        .filter(need -> groupsOf(need.identity()).contains(group))
        .collect(Collectors.toList());
  }

  static long people(List<Need> needs) {
    return needs.stream().map(need -> Fold.of(need.person)).distinct().count();
  }

  Map<String, Identity> membersOf(String group) {
    return members.computeIfAbsent(group, g -> new HashMap<>());
  }

  private void enrol(Identity who) {
    String login = who.user();
    if (login != null) {
      groupsOf(who).forEach(g -> membersOf(g).putIfAbsent(Fold.of(rulebook.personOf(login)), who));
    }
  }

  Set<String> groupsOf(Identity who) {
    return groupsOf.computeIfAbsent(
        who,
        w ->
            rulebook.identitiesOf(who).stream()
                .skip(1)
                .flatMap(List::stream)
                .filter(group -> Principal.builtIn(group) == null)
                .collect(Collectors.toSet()));
  }
}
