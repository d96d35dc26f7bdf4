package dev.sluice.decision;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** How a user comes to be in their groups. */
final class GroupRoutes {
  private GroupRoutes() {}

  /**
   * For each of the policy's groups that the user is in, nearest first, the shortest chain of
   * groups that leads to it and ends with it. A directory's nested groups appear as their DNs.
   */
  static List<List<String>> from(Member user, List<Member> heldRoles) {
    Map<Member, List<String>> routes = new LinkedHashMap<>();
    Deque<Member> waiting = new ArrayDeque<>();
    routes.put(user, Collections.emptyList());
    waiting.add(user);
    while (!waiting.isEmpty()) {
      Member member = waiting.remove();
      List<Member> above = new ArrayList<>(member.directGroups);
      above.addAll(member == user ? heldRoles : Collections.emptyList());
      for (Member group : above) {
        if (!routes.containsKey(group)) {
          List<String> route = new ArrayList<>(routes.getOrDefault(member, new ArrayList<>()));
          route.add(group.name);
          routes.put(group, route);
          waiting.add(group);
        }
      }
    }
    routes.keySet().removeIf(member -> member.user || !member.mentioned);
    return new ArrayList<>(routes.values());
  }
}
