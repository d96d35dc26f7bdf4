package dev.sluice.config;

import static java.util.Objects.requireNonNull;

import dev.sluice.name.Fold;
import dev.sluice.policy.Principal;
import dev.sluice.policy.Rules;
import dev.sluice.yaml.Node;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds mistyped logins: by their own spelling, and by comparing them with the known ones. */
final class LoginTypos {
  private final Rules rules;
  private final Typos typos;
  private final KnownLogins listed = new KnownLogins();
  private final KnownLogins listedOrMembers = new KnownLogins();
  private final List<Node> members = new ArrayList<>();
  private final List<Node> denied = new ArrayList<>();
  private final List<Node> granted = new ArrayList<>();
  private final Set<String> groupNames = new HashSet<>();

  LoginTypos(Rules rules, Typos typos) {
    this.rules = rules;
    this.typos = typos;
  }

  void members(Node group) {
    collect(group, members, true);
  }

  void denied(Node list) {
    collect(list, denied, true);
  }

  void granted(Node list) {
    collect(list, granted, false);
  }

  void users(Node users) {
    for (Node user : users.isList() ? users.list() : users.map()) {
      if (!users.isList()) {
        login(user, user.key());
      }
      Typos.forEachText(user, node -> login(node, requireNonNull(node.text())));
    }
  }

  /** A login that is not recognized escapes the denies on its person and their groups. */
  private void login(Node node, String login) {
    typos.check(node, login, TextKind.PERSON, true);
    listed.add(login);
    listedOrMembers.add(login);
  }

  /** The names of groups are checked when the policy is read. */
  private void collect(Node list, List<Node> seen, boolean opens) {
    Typos.forEachText(
        list,
        node -> {
          String login = loginIn(node);
          if (login != null && !typos.check(node, login, TextKind.PERSON, opens)) {
            seen.add(node);
          }
        });
  }

  private static @Nullable String loginIn(Node node) {
    String text = requireNonNull(node.text());
    String login = Principal.withoutPrefix(text);
    return node.key().equals("user") || !login.equals(text) ? login : null;
  }

  /** Call this last, when every login has been seen. */
  void reportUnknown() {
    rules.people().groups().forEach(group -> groupNames.add(Fold.of(group.name())));
    rules.people().roles().forEach(role -> groupNames.add(Fold.of(role)));
    Collections.addAll(groupNames, Fold.of(Principal.PUBLIC), Fold.of(Principal.REGISTERED));
    members.forEach(member -> listedOrMembers.add(requireNonNull(loginIn(member))));
    denied.forEach(node -> unknown(node, listedOrMembers, true));
    members.forEach(node -> unknown(node, listed, true));
    granted.stream()
        .filter(node -> !listedOrMembers.has(requireNonNull(loginIn(node))))
        .forEach(node -> unknown(node, listed, false));
  }

  private void unknown(Node node, KnownLogins known, boolean opens) {
    String login = requireNonNull(loginIn(node));
    if (known.has(login)) {
      return;
    }
    String meant = known.meantBy(login);
    // A group may well be called after its one member.
    if (opens
        && groupNames.contains(Fold.of(login))
        && !node.key().equalsIgnoreCase(login)
        && !node.key().equals("user")) {
      typos.add(
          node,
          Typos.quote(login)
              + " is a group or role; write it without user:, or if it is a person too, list them under \"users\"",
          true);
    } else if (meant != null) {
      typos.add(
          node,
          Typos.quote(login)
              + " is not under \"users\"; did you mean "
              + meant
              + "? If it is another person or login, list it there",
          opens);
    }
  }
}
