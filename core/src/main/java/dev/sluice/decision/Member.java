package dev.sluice.decision;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A user, group or role in the {@link Memberships}. */
final class Member {
  final int id;
  final String name;
  final boolean user;

  // Set while the memberships are built, and never after.
  final List<Member> directGroups = new ArrayList<>(1);
  boolean registered;

  /** False for a directory's nested group, and for its people who are in no group and no rule. */
  boolean mentioned;

  /** Why this person is refused outright. */
  @Nullable Verdict refusal;

  /** Set when the directory shows that this user and another are one person. */
  @Nullable Member sameAs;

  /**
   * The ids of the policy's groups above this member in order, then their distances. It is worked
   * out on first use, so that loading stays linear however deep groups nest. Threads that race here
   * store equal arrays.
   */
  private volatile int @Nullable [] ancestry;

  Member(int id, String name, boolean user) {
    this.id = id;
    this.name = name;
    this.user = user;
  }

  void join(Member group) {
    directGroups.add(group);
    registered = true;
    mentioned = true;
  }

  Member person() {
    return sameAs == null ? this : sameAs.person();
  }

  /** Steps by the shortest route: 0 to itself, 1 to a direct group, or {@link Memberships#NONE}. */
  int distanceTo(int other) {
    if (other == id) {
      return 0;
    }
    int[] known = ancestry();
    int count = known.length / 2;
    int index = Arrays.binarySearch(known, 0, count, other);
    return index < 0 ? Memberships.NONE : known[count + index];
  }

  IntStream ancestorIds() {
    int[] known = ancestry();
    return Arrays.stream(known, 0, known.length / 2);
  }

  private int[] ancestry() {
    int[] known = ancestry;
    if (known == null) {
      known = trace();
      ancestry = known;
    }
    return known;
  }

  private int[] trace() {
    Map<Integer, Integer> distances = new TreeMap<>();
    Set<Member> seen = new HashSet<>();
    List<Member> level = directGroups;
    for (int distance = 1; !level.isEmpty(); distance++) {
      List<Member> next = new ArrayList<>();
      for (Member group : level) {
        if (seen.add(group)) {
          next.addAll(group.directGroups);
          if (group.mentioned) {
            distances.put(group.id, distance);
          }
        }
      }
      level = next;
    }
    return Stream.concat(distances.keySet().stream(), distances.values().stream())
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
