package dev.sluice.decision;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A user, group or role in the {@link Memberships}. */
final class Member {
  final int id;
  final String name;
  final boolean user;

  // Set while the memberships is built, and never after.
  final List<Member> directGroups = new ArrayList<>(1);
  boolean registered;

  /**
   * The ids of all groups above this member in order, then their distances. It is worked out on
   * first use, so that loading stays linear however deep groups nest. Threads that race here store
   * equal arrays.
   */
  private volatile int @Nullable [] ancestry;

  Member(int id, String name, boolean user) {
    this.id = id;
    this.name = name;
    this.user = user;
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
    List<Member> level = directGroups;
    for (int distance = 1; !level.isEmpty(); distance++) {
      List<Member> next = new ArrayList<>();
      for (Member group : level) {
        if (distances.putIfAbsent(group.id, distance) == null) {
          next.addAll(group.directGroups);
        }
      }
      level = next;
    }
    return Stream.concat(distances.keySet().stream(), distances.values().stream())
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
