package dev.sluice.bench.ldap;

import static dev.sluice.testing.ldap.TestDirectory.group;
import static dev.sluice.testing.ldap.TestDirectory.person;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * People in a tree of groups, five to a branch. Each person is in two of them, and the policy names
 * the top four levels and gives each of those a folder.
 */
record Company(int people, int groups) {
  static final int NAMED = 156;
  private static final int BRANCHES = 5;

  static String user(int person) {
    return "user" + person;
  }

  static String program(int group) {
    return "/R/folder" + group + "/report";
  }

  boolean isIn(int person, int group) {
    return isBeneath(person % groups, group) || isBeneath((person + groups / 2) % groups, group);
  }

  String ldif() {
    StringBuilder ldif = new StringBuilder();
    for (int i = 0; i < people; i++) {
      ldif.append(
          "dn: %s\nobjectClass: inetOrgPerson\nuid: %s\ncn: A Person\nsn: Person\n\n"
              .formatted(person(user(i)), user(i)));
    }
    for (int g = 0; g < groups; g++) {
      ldif.append("dn: %s\nobjectClass: groupOfNames\n".formatted(group("g" + g)));
      peopleIn(g).forEach(i -> ldif.append("member: ").append(person(user(i))).append('\n'));
      groupsIn(g).forEach(inner -> ldif.append("member: ").append(group("g" + inner)).append('\n'));
      ldif.append('\n');
    }
    return ldif.toString();
  }

  /** Without its {@code ldap} line. */
  String policyNamingGroups() {
    return policy(
        IntStream.range(0, NAMED)
            .mapToObj(g -> "  g%d: {ldap: '%s'}\n".formatted(g, group("g" + g))));
  }

  /** The same people and groups, written out. */
  String policyListingMembers() {
    return policy(
        IntStream.range(0, groups).mapToObj(g -> "  g" + g + ": " + membersOf(g).toList() + "\n"));
  }

  private static String policy(Stream<String> groupLines) {
    return "version: 1\napps: {/app: {parameters: [p], roots: [/R]}}\ngroups:\n"
        + groupLines.collect(Collectors.joining())
        + "folders:\n"
        + IntStream.range(0, NAMED)
            .mapToObj(g -> "  /R/folder%d: {read: {grant: [g%d]}}\n".formatted(g, g))
            .collect(Collectors.joining());
  }

  private Stream<String> membersOf(int group) {
    return Stream.concat(
        peopleIn(group).mapToObj(i -> "user:" + user(i)), groupsIn(group).mapToObj(g -> "g" + g));
  }

  private IntStream peopleIn(int group) {
    return IntStream.iterate(group % (groups / 2), i -> i < people, i -> i + groups / 2);
  }

  private IntStream groupsIn(int group) {
    return IntStream.rangeClosed(1, BRANCHES)
        .map(i -> group * BRANCHES + i)
        .filter(g -> g < groups);
  }

  private static boolean isBeneath(int group, int ancestor) {
    return group == ancestor || (group > 0 && isBeneath((group - 1) / BRANCHES, ancestor));
  }
}
