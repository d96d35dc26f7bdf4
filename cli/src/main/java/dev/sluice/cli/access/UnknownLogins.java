package dev.sluice.cli.access;

import dev.sluice.config.KnownLogins;
import dev.sluice.policy.Directory;
import dev.sluice.policy.People;
import dev.sluice.policy.Permission;
import dev.sluice.policy.Place;
import dev.sluice.policy.Policy;
import dev.sluice.policy.Principal;
import dev.sluice.policy.Rules;
import dev.sluice.policy.Typo;
import dev.sluice.yaml.Problem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds the people in a policy's denies and groups whom its directory does not have. */
public final class UnknownLogins {
  private UnknownLogins() {}

  /**
   * One that is close to a real login may leave something open. Any other may have left, or be the
   * container's own account.
   */
  public static List<Typo> in(Policy policy, Directory directory) {
    KnownLogins known = new KnownLogins();
    directory.accounts().forEach(account -> account.logins().forEach(known::add));
    for (People.User user : policy.rules().people().users()) {
      known.add(user.name());
      user.logins().forEach(known::add);
    }
    List<Typo> typos = new ArrayList<>();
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
        typos.add(new Typo(new Problem(policy.source(), person.line(), message), meant != null));
      }
    }
    typos.sort(Comparator.comparingInt(typo -> typo.problem().line()));
    return typos;
  }

  private static List<Principal> deniedOrMembers(Rules rules) {
    List<Principal> people = new ArrayList<>();
    for (Place place : rules.places()) {
      for (Permission permission : Permission.values()) {
        people.addAll(place.rule(permission).deny());
      }
    }
    rules.people().groups().forEach(group -> people.addAll(group.members()));
    return people;
  }
}
