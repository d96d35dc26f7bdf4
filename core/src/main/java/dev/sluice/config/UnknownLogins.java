package dev.sluice.config;

import dev.sluice.policy.App;
import dev.sluice.policy.Directory;
import dev.sluice.policy.People;
import dev.sluice.policy.Permission;
import dev.sluice.policy.Place;
import dev.sluice.policy.Principal;
import dev.sluice.policy.Rules;
import dev.sluice.yaml.Problem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Finds the people in a policy's denies and groups whom its directory does not have. */
public final class UnknownLogins {
  private UnknownLogins() {}

  /**
   * One that is close to a login opens. Any other may be a leaver or the container's own account.
   */
  public static List<Slip> in(Policy policy, Directory directory) {
    KnownLogins known = new KnownLogins();
    directory.accounts().forEach(account -> account.logins().forEach(known::add));
    for (People.User user : policy.rules().people().users()) {
      known.add(user.name());
      user.logins().forEach(known::add);
    }
    List<Slip> slips = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (Principal person : deniedOrMembers(policy.rules())) {
      if (person.isUser() && !known.has(person.name()) && seen.add(person.name())) {
        String meant = known.meantBy(person.name());
        String message =
            "the directory has no login \""
                + person.name()
                + "\"; "
                + (meant == null ? "if" : "did you mean " + meant + "? If")
                + " it is from elsewhere, list it under \"users\"";
        slips.add(new Slip(new Problem(policy.source(), person.line(), message), meant != null));
      }
    }
    slips.sort(Comparator.comparingInt(slip -> slip.problem().line()));
    return slips;
  }

  private static List<Principal> deniedOrMembers(Rules rules) {
    List<Place> places = new ArrayList<>(rules.folders().all());
    places.addAll(rules.folders().templates());
    places.add(rules.folders().fallback());
    rules.apps().stream().map(App::access).filter(Objects::nonNull).forEach(places::add);
    List<Principal> people = new ArrayList<>();
    for (Place place : places) {
      for (Permission permission : Permission.values()) {
        people.addAll(place.rule(permission).deny());
      }
    }
    rules.people().groups().forEach(group -> people.addAll(group.members()));
    return people;
  }
}
