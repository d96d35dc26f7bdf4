package dev.sluice.ldap;

import dev.sluice.name.Fold;
import dev.sluice.policy.Directory;
import dev.sluice.policy.Directory.Account;
import dev.sluice.policy.Directory.State;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** The people and groups of a read in progress. */
final class Draft {
  private final List<Person> people = new ArrayList<>();
  private final List<Group> groups = new ArrayList<>();
  private final Map<String, Person> byLogin = new HashMap<>();
  private final Consumer<String> warnings;

  /** What a group may have as a member. */
  abstract static class Member {
    final String dn;
    int index;

    Member(String dn) {
      this.dn = dn;
    }
  }

  static final class Person extends Member {
    Account account;

    /** What a {@code memberUid} calls them. */
    final List<String> uids;

    Person(String dn, Account account, List<String> uids) {
      super(dn);
      this.uids = uids;
      this.account = account;
    }
  }

  static final class Group extends Member {
    final List<Member> members = new ArrayList<>();
    final List<String> memberUids = new ArrayList<>();

    final Entry entry;

    Group(Entry entry) {
      super(entry.dn);
      this.entry = entry;
    }
  }

  Draft(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  boolean hasPeople() {
    return !people.isEmpty();
  }

  /**
   * When two entries have one login, nothing tells which of them signed in, so both are refused.
   * Failing the read instead would let anyone who can make an entry stop all updates.
   */
  Person addPerson(String dn, Account account, List<String> uids) {
    Person person = new Person(dn, account, uids);
    people.add(person);
    for (String login : account.logins()) {
      Person other = byLogin.putIfAbsent(Fold.of(login), person);
      if (other != null) {
        refuseBoth(other, person, "the login " + login);
      }
    }
    if (account.state() == State.UNREADABLE) {
      warnings.accept(
          "cannot tell whether "
              + dn
              + " is disabled or expired, so it is refused; let the bind account see userAccountControl and accountExpires");
    }
    return person;
  }

  Group addGroup(Entry entry) {
    Group group = new Group(entry);
    groups.add(group);
    return group;
  }

  /** In an order of its own, so that equal directories give equal copies on any server. */
  Directory finish() {
    addMembersByUid();
    people.sort(
        Comparator.<Person, String>comparing(p -> p.account.name()).thenComparing(p -> p.dn));
    groups.sort(Comparator.comparing(group -> group.dn));
    List<Account> accounts = new ArrayList<>(people.size());
    for (Person person : people) {
      person.index = accounts.size();
      accounts.add(person.account);
    }
    for (int i = 0; i < groups.size(); i++) {
      groups.get(i).index = i;
    }
    List<Directory.Group> finished = new ArrayList<>();
    for (Group group : groups) {
      finished.add(
          new Directory.Group(
              group.dn,
              group.members.stream().filter(m -> m instanceof Person).mapToInt(m -> m.index),
              group.members.stream().filter(m -> m instanceof Group).mapToInt(m -> m.index)));
    }
    return new Directory(accounts, finished, Dn::key);
  }

  private void refuseBoth(Person one, Person other, String shared) {
    warnings.accept(one.dn + " and " + other.dn + " both have " + shared + ", so both are refused");
    one.account = new Account(one.account.logins(), State.AMBIGUOUS, null);
    other.account = new Account(other.account.logins(), State.AMBIGUOUS, null);
  }

  /** A {@code posixGroup} lists each member's uid, whatever they sign in with. */
  private void addMembersByUid() {
    Set<String> listed = new HashSet<>();
    groups.forEach(group -> group.memberUids.forEach(uid -> listed.add(Fold.of(uid))));
    Map<String, Person> byUid = new HashMap<>();
    for (Person person : people) {
      for (String uid : person.uids) {
        String key = Fold.of(uid);
        Person other = listed.contains(key) ? byUid.putIfAbsent(key, person) : null;
        if (other != null && other != person && !areRefused(other, person)) {
          refuseBoth(other, person, "the uid " + uid + ", which a group lists");
        }
      }
    }
    for (Group group : groups) {
      for (String uid : group.memberUids) {
        group.members.add(byUid.computeIfAbsent(Fold.of(uid), key -> withLogin(uid)));
      }
    }
  }

  private static boolean areRefused(Person one, Person other) {
    return one.account.state() == State.AMBIGUOUS && other.account.state() == State.AMBIGUOUS;
  }

  /** A member needs no entry, as a host's local account has none. */
  private Person withLogin(String login) {
    Person known = byLogin.get(Fold.of(login));
    List<String> logins = Collections.singletonList(login);
    return known != null ? known : addPerson("", new Account(logins, State.ENABLED, null), logins);
  }
}
