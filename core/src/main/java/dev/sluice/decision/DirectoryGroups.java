package dev.sluice.decision;

import dev.sluice.policy.Directory;
import dev.sluice.policy.People;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/**
 * Puts a directory's people into the policy's groups, at the distances that its nesting gives.
 *
 * <p>A nested group is a member of its own, even if the policy names it too. So people whom the
 * policy adds to a group do not follow it into those that the directory nests it in.
 */
final class DirectoryGroups {
  /** No rule refers to a nested group, so it needs no number. */
  private static final int NO_ID = -2;

  private final Directory directory;
  private final Member[] accounts;
  private final Map<Integer, Member> nested = new HashMap<>();
  private final Deque<Runnable> toFill = new ArrayDeque<>();

  private DirectoryGroups(Directory directory, Member[] accounts) {
    this.directory = directory;
    this.accounts = accounts;
  }

  static void join(People people, Member[] accounts, Function<String, Member> groupNamed) {
    DirectoryGroups groups = new DirectoryGroups(people.directory(), accounts);
    for (People.Group declared : people.groups()) {
      String dn = declared.inDirectory();
      int index = dn == null ? -1 : people.directory().indexOf(dn);
      if (index >= 0) {
        groups.fill(groupNamed.apply(declared.name()), index);
      }
    }
    // A queue rather than recursion, since nesting may be of any depth.
    while (!groups.toFill.isEmpty()) {
      groups.toFill.remove().run();
    }
  }

  private void fill(Member group, int index) {
    Directory.Group source = directory.groups().get(index);
    source.accounts().forEach(account -> accounts[account].join(group));
    source.groups().forEach(inner -> nested(inner).directGroups.add(group));
  }

  private Member nested(int index) {
    return nested.computeIfAbsent(
        index,
        absent -> {
          Member group = new Member(NO_ID, directory.groups().get(index).dn(), false);
          toFill.add(() -> fill(group, index));
          return group;
        });
  }
}
