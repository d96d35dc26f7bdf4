package dev.sluice.cli.access;

import dev.sluice.decision.Identity;
import dev.sluice.decision.Rulebook;
import dev.sluice.name.Fold;
import dev.sluice.policy.People;
import dev.sluice.policy.Permission;
import dev.sluice.policy.Principal;
import dev.sluice.policy.Rules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Everyone who could make a request, in as few {@link Subject}s as the given policies can tell
 * apart.
 */
public final class Subjects {
  public static final String ANONYMOUS = "(anonymous)";

  /** No policy can name a user who starts with a blank. */
  private static final String STRANGER = " stranger";

  private final List<Subject> users = new ArrayList<>();
  private final List<Subject> roleHolders = new ArrayList<>();

  public Subjects(Rulebook... rulebooks) {
    Map<String, String> logins = new TreeMap<>();
    Map<String, String> roles = new TreeMap<>();
    Set<String> singledOut = new HashSet<>();
    for (Rulebook rulebook : rulebooks) {
      rulebook.users().forEach(user -> logins.putIfAbsent(Fold.of(user), user));
      People people = rulebook.rules().people();
      people.roles().forEach(role -> roles.putIfAbsent(Fold.of(role), role));
      for (People.User user : people.users()) {
        user.logins().stream()
            .filter(login -> changesOwner(login, rulebooks))
            .forEach(login -> logins.putIfAbsent(Fold.of(login), login));
      }
      principalsIn(rulebook.rules())
          .filter(Principal::isUser)
          .forEach(user -> singledOut.add(Fold.of(rulebook.personOf(user.name()))));
    }
    Map<List<Object>, List<String>> alike = new LinkedHashMap<>();
    for (String login : logins.values()) {
      alike
          .computeIfAbsent(identities(login, singledOut, rulebooks), s -> new ArrayList<>())
          .add(login);
    }
    alike
        .values()
        .forEach(names -> users.add(new Subject(names.get(0), Collections.emptyList(), names)));
    for (String role : roles.values()) {
      roleHolders.add(described(STRANGER, "(role " + role + ")", role));
    }
  }

  /** Those whom a policy names, without roles. */
  public List<Subject> users() {
    return users;
  }

  /** For each declared role, someone whom no policy names and who holds only that. */
  public List<Subject> roleHolders() {
    return roleHolders;
  }

  /** Someone whom no policy names. */
  public Subject stranger() {
    return described(STRANGER, "(anyone else signed in)");
  }

  /** The users, the holders of roles, anyone else who signs in, and the anonymous. */
  public List<Subject> all() {
    List<Subject> all = new ArrayList<>(users);
    all.addAll(roleHolders);
    all.add(stranger());
    all.add(described(null, ANONYMOUS));
    return all;
  }

  private static Subject described(@Nullable String user, String description, String... roles) {
    return new Subject(user, Arrays.asList(roles), Collections.singletonList(description));
  }

  private static boolean changesOwner(String login, Rulebook... rulebooks) {
    return Stream.of(rulebooks).map(book -> Fold.of(book.personOf(login))).distinct().count() > 1;
  }

  /** A user's ranked identities in each policy, less their own unless a rule names them. */
  private static List<Object> identities(String login, Set<String> singledOut, Rulebook... books) {
    List<Object> identities = new ArrayList<>();
    for (Rulebook rulebook : books) {
      List<List<String>> ranks = rulebook.identitiesOf(Identity.of(login));
      boolean named = singledOut.contains(Fold.of(rulebook.personOf(login)));
      identities.add(ranks.subList(named ? 0 : 1, ranks.size()));
    }
    return identities;
  }

  private static Stream<Principal> principalsIn(Rules rules) {
    Stream<List<Principal>> inRules =
        rules.places().stream()
            .flatMap(place -> Stream.of(Permission.values()).map(place::rule))
            .flatMap(rule -> Stream.of(rule.grant(), rule.deny()));
    People people = rules.people();
    return Stream.concat(inRules, Stream.of(people.unrestricted(), people.deployers()))
        .flatMap(List::stream);
  }
}
