package dev.sluice.cli.access;

import static java.util.Collections.emptyList;
import static java.util.Collections.singletonList;
import static java.util.stream.Collectors.toList;

import dev.sluice.name.Fold;
import dev.sluice.policy.App;
import dev.sluice.policy.People;
import dev.sluice.policy.Permission;
import dev.sluice.policy.Place;
import dev.sluice.policy.Principal;
import dev.sluice.policy.Rule;
import dev.sluice.policy.Rules;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** An entry that counts on a role, in apps whose identity can supply none. */
public final class DeadRole {
  public static final String REMEDY =
      "add groups to the identity, or name people and groups in place of the role";

  public final Principal named;
  public final int line;
  public final boolean denies;

  /** Where the entry applies, and never matches a holder of the role. */
  public final Set<String> apps = new TreeSet<>();

  /** Whether it does match in some other app. */
  private boolean livesElsewhere;

  private final String entry;
  private final String role;

  private DeadRole(Principal named, String rule, boolean denies, String role) {
    this.named = named;
    this.line = named.line();
    this.denies = denies;
    this.entry = rule + " " + named;
    this.role = role;
  }

  /** By line. */
  public static List<DeadRole> in(Rules rules) {
    List<App> judging = rules.apps().stream().filter(App::authorizes).collect(toList());
    if (rules.people().roles().isEmpty()
        || judging.stream().allMatch(app -> app.identity().suppliesRoles())) {
      return emptyList();
    }
    Search search = new Search(rules.people());
    search.note(rules.people().unrestricted(), "unrestricted", false, judging);
    search.note(rules.folders().fallback(), judging);
    for (Place folder : rules.folders().all()) {
      search.note(
          folder,
          judging.stream()
              .filter(app -> RuleBoundaries.touchesRoots(folder.name(), app))
              .collect(toList()));
    }
    for (App app : judging) {
      Place own = app.access();
      if (own != null) {
        search.note(own, singletonList(app));
      }
    }
    return search.found.values().stream()
        .filter(dead -> !dead.apps.isEmpty())
        .sorted(Comparator.comparingInt(dead -> dead.line))
        .collect(toList());
  }

  public boolean isDeadEverywhere() {
    return !livesElsewhere;
  }

  /** A sentence about those of its apps. */
  public String describe(Collection<String> where) {
    return entry
        + " never matches the role "
        + role
        + " in "
        + String.join(", ", where)
        + ", whose identity supplies no roles";
  }

  private static final class Search {
    /** By an entry's own object, since a template's is met once for each folder that uses it. */
    final Map<Principal, DeadRole> found = new LinkedHashMap<>();

    /** For each role, and each group that holds one at any depth, such a role. */
    private final Map<String, String> roleIn = new HashMap<>();

    Search(People people) {
      people.roles().forEach(role -> roleIn.putIfAbsent(Fold.of(role), role));
      boolean grew = true;
      while (grew) {
        grew = false;
        for (People.Group group : people.groups()) {
          for (Principal member : group.members()) {
            String role = member.countsAt(people.time()) ? roleBehind(member) : null;
            grew |= role != null && roleIn.putIfAbsent(Fold.of(group.name()), role) == null;
          }
        }
      }
    }

    void note(Place place, List<App> apps) {
      for (Permission permission : Permission.values()) {
        Rule rule = place.rule(permission);
        note(rule.deny(), permission.label() + " deny", true, apps);
        note(
            rule.grant(),
            permission.label() + (rule.isExclusive() ? " only" : " grant"),
            false,
            apps);
      }
      place.templates().forEach(template -> note(template, apps));
    }

    void note(List<Principal> named, String rule, boolean denies, List<App> apps) {
      for (Principal who : named) {
        String role = roleBehind(who);
        if (role != null) {
          DeadRole dead =
              found.computeIfAbsent(who, first -> new DeadRole(who, rule, denies, role));
          for (App app : apps) {
            if (app.identity().suppliesRoles()) {
              dead.livesElsewhere = true;
            } else {
              dead.apps.add(app.contextPath());
            }
          }
        }
      }
    }

    private @Nullable String roleBehind(Principal who) {
      return who.isUser() ? null : roleIn.get(Fold.of(who.name()));
    }
  }
}
