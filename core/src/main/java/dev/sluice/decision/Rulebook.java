package dev.sluice.decision;

import static java.util.stream.Collectors.toList;

import dev.sluice.policy.App;
import dev.sluice.policy.Rules;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A policy's rules, compiled for deciding: a {@link Judge} for each of its apps. Immutable. */
public final class Rulebook {
  private final Rules rules;
  private final Memberships memberships;
  private final Map<String, Judge> judges = new LinkedHashMap<>();

  public Rulebook(Rules rules) {
    this.rules = rules;
    memberships = new Memberships(rules.people());
    Map<Boolean, FolderTree> treesByCase = new HashMap<>();
    for (App app : rules.apps()) {
      FolderTree tree =
          treesByCase.computeIfAbsent(
              app.ignoresCase(), ignoreCase -> new FolderTree(rules, memberships, ignoreCase));
      judges.put(app.contextPath(), new Judge(app, judges.size(), memberships, tree));
    }
  }

  public Rules rules() {
    return rules;
  }

  /** Null if the application is not guarded. The root context is {@code /} or empty. */
  public @Nullable Judge judge(String contextPath) {
    return judges.get(contextPath.isEmpty() ? "/" : contextPath);
  }

  /** Of the apps that name programs. */
  public Collection<Judge> judges() {
    return judges.values().stream().filter(judge -> !judge.app().onlyApproves()).collect(toList());
  }

  /** Everyone whom the policy names as a user, or has in a directory's group, once each. */
  public List<String> users() {
    return memberships.members().stream()
        .filter(member -> member.user && member.mentioned)
        .map(member -> member.name)
        .collect(Collectors.toList());
  }

  /** Whether the policy or its directory has heard of this login. */
  public boolean knows(String login) {
    return !memberships.user(login).name.isEmpty();
  }

  /** The person behind a login, as the policy spells them; the login itself if it knows none. */
  public String personOf(String login) {
    String name = memberships.user(login).name;
    return name.isEmpty() ? login : name;
  }

  /** A user's identities, a list for each rank, nearest first. */
  public List<List<String>> identitiesOf(Identity who) {
    return memberships.ranked(who);
  }

  /**
   * For each group that a user is in, nearest first, the shortest chain of groups that leads to it
   * and ends with it. A directory's nested groups appear as their DNs.
   */
  public List<List<String>> routesOf(Identity who) {
    return memberships.routes(who);
  }
}
