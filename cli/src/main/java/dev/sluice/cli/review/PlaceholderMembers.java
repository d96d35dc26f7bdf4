package dev.sluice.cli.review;

import dev.sluice.ldap.Dn;
import dev.sluice.policy.Directory;
import dev.sluice.policy.Rules;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Gives each of a directory's groups one imagined member. Warnings are about the policy, so they
 * need no server, and do not come and go with the directory's people.
 */
final class PlaceholderMembers {
  private PlaceholderMembers() {}

  static Rules in(Rules rules) {
    List<Directory.Account> accounts = new ArrayList<>();
    List<Directory.Group> groups = new ArrayList<>();
    for (String dn : rules.people().directoryGroups()) {
      groups.add(new Directory.Group(dn, IntStream.of(accounts.size()), IntStream.empty()));
      List<String> name = Collections.singletonList("(members of " + dn + ")");
      accounts.add(new Directory.Account(name, Directory.State.ENABLED, null));
    }
    return rules.with(new Directory(accounts, groups, Dn::key));
  }
}
