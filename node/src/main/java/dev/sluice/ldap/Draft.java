package dev.sluice.ldap;

import dev.sluice.name.Fold;
import dev.sluice.policy.Directory;
import dev.sluice.policy.Directory.Account;
import dev.sluice.policy.Directory.State;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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

    Person(String dn, Account account) {
      super(dn);
      this.account = account;
    }
  }

  static final class Group extends Member {
    final List<Member> members = new ArrayList<>();
    final List<String> memberLogins = new ArrayList<>();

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
  Person addPerson(String dn, Account account) {
    Person person = new Person(dn, account);
    people.add(person);
    for (String login : account.logins()) {
      Person other = byLogin.putIfAbsent(Fold.of(login), person);
      if (other != null) {
        warnings.accept(
            other.dn + " and " + dn + " both have the login " + login + ", so both are refused");
        other.account = new Account(other.account.logins(), State.AMBIGUOUS, null);
        person.account = new Account(account.logins(), State.AMBIGUOUS, null);
      }
    }
    if (account.state() == State.UNREADABLE) {
      warnings.accept(
          "cannot tell whether "
              + dn
              + " is disabled or expired, so it is refused; let the bind account see userAccountControl");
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
    groups.forEach(group -> group.memberLogins.forEach(login -> group.members.add(named(login))));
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

  /** A {@code posixGroup} lists logins, which need no entry. */
  private Person named(String login) {
    Person known = byLogin.get(Fold.of(login));
    return known != null
        ? known
        : addPerson("", new Account(Collections.singletonList(login), State.ENABLED, null));
  }
}
