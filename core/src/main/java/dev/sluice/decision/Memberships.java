package dev.sluice.decision;

import dev.sluice.policy.People;
import dev.sluice.policy.Principal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Numbers everyone whom a policy names, and ranks those identities for a user. Lower is nearer. */
final class Memberships {
  /** The rank of an identity that the user does not have. */
  static final int NONE = 1 << 28;

  private static final int PUBLIC_RANK = NONE - 1;
  private static final int REGISTERED_RANK = NONE - 2;
  private static final int PUBLIC = 0;
  private static final int REGISTERED = 1;
  private static final Member STRANGER = new Member(-1, "", true);

  private final List<Member> members = new ArrayList<>();
  private final FoldedTable<Member> users = new FoldedTable<>();
  private final FoldedTable<Member> groups = new FoldedTable<>();
  private final String[] roleNames;
  private final Member[] roles;
  private final int[] unrestricted;
  private final @Nullable Verdict unavailable;

  Memberships(People people) {
    member(Principal.PUBLIC, false);
    member(Principal.REGISTERED, false);
    Member[] accounts = Persons.enrol(people, users, name -> add(users, name, true));
    for (People.Group declared : people.groups()) {
      Member group = member(declared.name(), false);
      for (Principal principal : declared.members()) {
        Member member = member(principal.name(), principal.isUser());
        if (principal.countsAt(people.time())) {
          member.join(group);
        }
      }
    }
    DirectoryGroups.join(people, accounts, name -> member(name, false));
    roleNames = people.roles().toArray(new String[0]);
    roles = people.roles().stream().map(role -> member(role, false)).toArray(Member[]::new);
    unrestricted =
        people.unrestricted().stream()
            .filter(principal -> principal.countsAt(people.time()))
            .mapToInt(this::idOf)
            .toArray();
    String why = people.unavailable();
    unavailable = why == null ? null : Verdict.refusal(Reason.DIRECTORY_UNAVAILABLE, why);
  }

  /** Adds the principal if it is new, so this is only for use while compiling. */
  int idOf(Principal principal) {
    return member(principal.name(), principal.isUser()).id;
  }

  Member user(String login) {
    Member user = users.get(login);
    return user == null ? STRANGER : user;
  }

  List<Member> members() {
    return members;
  }

  /**
   * What refuses a user whatever the rules say. Without their groups they would still be PUBLIC,
   * and free of those groups' denies. A guest is nobody's account, and Active Directory has a
   * disabled one of that name.
   */
  @Nullable Verdict refusalOf(Member user, Identity who) {
    if (unavailable != null) {
      return unavailable;
    }
    return who.isGuest() ? null : user.refusal;
  }

  boolean isUnrestricted(Member user, Predicate<String> holds) {
    for (int id : unrestricted) {
      if (rank(user, holds, id) != NONE) {
        return true;
      }
    }
    return false;
  }

  int rank(Member user, Predicate<String> holds, int id) {
    if (id == PUBLIC) {
      return PUBLIC_RANK;
    }
    if (id == REGISTERED) {
      return user.registered || holdsAnyRole(holds) ? REGISTERED_RANK : NONE;
    }
    int rank = user.distanceTo(id);
    for (int i = 0; i < roles.length; i++) {
      int throughRole = roles[i].distanceTo(id) + 1;
      if (throughRole < rank && holds.test(roleNames[i])) {
        rank = throughRole;
      }
    }
    return rank;
  }

  /** The user's identities as a policy writes them, a list for each rank, nearest first. */
  List<List<String>> ranked(Identity who) {
    String login = who.user();
    if (login == null) {
      return new ArrayList<>();
    }
    Member user = user(login);
    Set<Integer> candidates = new TreeSet<>(Arrays.asList(PUBLIC, REGISTERED));
    user.ancestorIds().forEach(candidates::add);
    for (Member role : roles) {
      candidates.add(role.id);
      role.ancestorIds().forEach(candidates::add);
    }
    if (refusalOf(user, who) != null) {
      candidates.clear();
    }
    Map<Integer, List<String>> ranks = new TreeMap<>();
    String name = user == STRANGER ? login : user.name;
    ranks.put(0, Collections.singletonList(Principal.USER_PREFIX + name));
    for (int id : candidates) {
      ranks
          .computeIfAbsent(rank(user, who.roles(), id), r -> new ArrayList<>())
          .add(members.get(id).name);
    }
    ranks.remove(NONE);
    return new ArrayList<>(ranks.values());
  }

  /** See {@link GroupRoutes#from}. */
  List<List<String>> routes(Identity who) {
    String login = who.user();
    if (login == null || refusalOf(user(login), who) != null) {
      return new ArrayList<>();
    }
    List<Member> held = new ArrayList<>();
    for (int i = 0; i < roles.length; i++) {
      if (who.hasRole(roleNames[i])) {
        held.add(roles[i]);
      }
    }
    return GroupRoutes.from(user(login), held);
  }

  private boolean holdsAnyRole(Predicate<String> holds) {
    for (String role : roleNames) {
      if (holds.test(role)) {
        return true;
      }
    }
    return false;
  }

  private Member member(String name, boolean user) {
    FoldedTable<Member> table = user ? users : groups;
    Member member = table.get(name);
    member = member == null ? add(table, name, user) : member;
    member.mentioned = true;
    return member;
  }

  private Member add(FoldedTable<Member> table, String name, boolean user) {
    Member member = new Member(members.size(), name, user);
    members.add(member);
    table.put(name, member);
    return member;
  }
}
