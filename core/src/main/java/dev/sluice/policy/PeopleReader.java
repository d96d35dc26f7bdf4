package dev.sluice.policy;

import static java.util.Objects.requireNonNull;

import dev.sluice.name.Fold;
import dev.sluice.yaml.Node;
import dev.sluice.yaml.Section;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads users, roles and groups, and then resolves the references to them. */
final class PeopleReader {
  private final Section top;
  private final List<String> roles = new ArrayList<>();

  /** Groups and roles as declared, by their folded names. */
  private final Map<String, String> declared = new HashMap<>();

  private final List<Node> groupNodes;
  private final Function<Node, String> dnReader;

  PeopleReader(Section top, Function<Node, String> dnReader) {
    this.dnReader = dnReader;
    this.top = top;
    this.groupNodes = top.map("groups");
    for (Node group : groupNodes) {
      String earlier = declare(group, group.key());
      if (earlier != null) {
        group.complain(
            "\"" + group.key() + "\" is the group \"" + earlier + "\" in another case; merge them");
      }
    }
    for (Node role : top.list("roles")) {
      String name = role.text();
      if (name != null && !roles.contains(name)) {
        declare(role, name);
        roles.add(name);
      }
    }
  }

  People read() {
    List<People.Group> groups = new ArrayList<>();
    for (Node group : groupNodes) {
      groups.add(group(group));
    }
    return new People(users(), roles, groups, members(top.list("unrestricted")), deployers());
  }

  /** Reads {@code {grant, deny}} or {@code {only, deny}}. */
  Rule rule(@Nullable Node node) {
    if (node == null) {
      return Rule.NONE;
    }
    if (node.isList() || node.isText()) {
      node.complain("\"" + node.key() + "\" needs grant or deny; write {grant: [a, b]}");
      return Rule.NONE;
    }
    Section rule = node.section(PolicyKeys.RULE);
    List<Principal> grant = principals(rule.list("grant"));
    List<Principal> deny = principals(rule.list("deny"));
    Node only = rule.get("only");
    if (only == null) {
      return new Rule(grant, deny, null);
    }
    if (!grant.isEmpty()) {
      only.complain(
          "\"only\" already grants, and to nobody else; list everyone under it, and remove \"grant\"");
    }
    return new Rule(
        principals(only.list()), deny, new Principal(false, Principal.PUBLIC, only.line()));
  }

  private @Nullable String declare(Node node, String name) {
    checkName(node, name);
    if (Principal.builtIn(name) != null) {
      node.complain(name + " is built in and has its members by itself; remove it here");
    } else if (Fold.matchesAt(name, 0, Principal.USER_PREFIX)) {
      node.complain("a group's name cannot start with user:; list people under \"users\"");
    }
    return declared.putIfAbsent(Fold.of(name), name);
  }

  private List<People.User> users() {
    Node all = top.get("users");
    List<People.User> users = new ArrayList<>();
    if (all == null) {
      return users;
    }
    Map<String, Node> owners = new HashMap<>();
    for (Node user : all.isList() ? all.list() : all.map()) {
      String name = all.isList() ? user.text() : user.key();
      if (name == null) {
        continue;
      }
      claim(owners, user, user, name);
      List<String> logins = new ArrayList<>();
      if (!all.isList() && !user.isNothing()) {
        for (Node login : user.section(PolicyKeys.USER).list("logins")) {
          String text = login.text();
          if (text != null) {
            claim(owners, user, login, text);
            logins.add(text);
          }
        }
      }
      users.add(new People.User(name, logins));
    }
    return users;
  }

  private static void claim(Map<String, Node> owners, Node user, Node where, String login) {
    checkName(where, login);
    if (Fold.matchesAt(login, 0, Principal.USER_PREFIX)) {
      where.complain("write \"" + login + "\" without user: here");
    }
    Node owner = owners.putIfAbsent(Fold.of(login), user);
    if (owner != null && owner != user) {
      where.complain(
          "\"" + login + "\" already belongs to the user on line " + owner.line() + "; keep one");
    }
  }

  private People.Group group(Node node) {
    if (!node.isMap()) {
      return new People.Group(node.key(), node.line(), members(node.list()), null);
    }
    Section group = node.section(PolicyKeys.GROUP);
    if (node.map().isEmpty()) {
      node.complain("\"" + node.key() + "\" needs ldap or members; write [] for an empty group");
    }
    String dn = group.has("ldap") ? dnReader.apply(requireNonNull(group.get("ldap"))) : null;
    return new People.Group(node.key(), node.line(), members(group.list("members")), dn);
  }

  private List<Principal> deployers() {
    List<Node> nodes = top.list("deployers");
    nodes.stream().filter(Node::isText).forEach(node -> refuseBuiltIn(node, node.text()));
    return principals(nodes);
  }

  private List<Principal> members(List<Node> nodes) {
    List<Principal> members = new ArrayList<>(nodes.size());
    for (Node node : nodes) {
      // [user: ann] is a slip for [user:ann], which text() explains.
      boolean ends = node.isMap() && (node.map().size() > 1 || hasUntil(node));
      Section parts = ends ? node.section(PolicyKeys.MEMBER) : null;
      String text = parts == null ? node.text() : nameIn(parts, node);
      Instant until = parts == null ? null : Ending.readTime(parts.require("until", "2027-01-08"));
      if (text != null) {
        refuseBuiltIn(node, text);
        Principal member = principal(node, text);
        members.add(new Principal(member.isUser(), member.name(), member.line(), until));
      }
    }
    return members;
  }

  private static @Nullable String nameIn(Section member, Node node) {
    if (member.has("user") == member.has("group")) {
      node.complain("a member is one user or one group; write {user: NAME, until: 2027-01-08}");
      return null;
    }
    String user = member.text("user");
    return user == null
        ? member.text("group")
        : Principal.USER_PREFIX + Principal.withoutPrefix(user);
  }

  private static boolean hasUntil(Node node) {
    return node.isMap() && node.map().stream().anyMatch(part -> part.key().equals("until"));
  }

  private static void refuseBuiltIn(Node node, @Nullable String text) {
    if (text != null && Principal.builtIn(text) != null) {
      node.complain(text + " cannot be in \"" + node.key() + "\"; grant it in a rule instead");
    }
  }

  private List<Principal> principals(List<Node> nodes) {
    List<Principal> principals = new ArrayList<>(nodes.size());
    for (Node node : nodes) {
      if (hasUntil(node)) {
        node.complain("\"until\" goes on a member of a group; make one, and name that group here");
        continue;
      }
      String text = node.text();
      if (text != null) {
        principals.add(principal(node, text));
      }
    }
    return principals;
  }

  private Principal principal(Node node, String text) {
    if (Fold.matchesAt(text, 0, Principal.USER_PREFIX)) {
      String name = text.substring(Principal.USER_PREFIX.length());
      checkName(node, name);
      return new Principal(true, name, node.line());
    }
    String builtIn = Principal.builtIn(text);
    String name = builtIn != null ? builtIn : declared.get(Fold.of(text));
    if (name == null) {
      Iterable<String> known =
          () ->
              Stream.concat(
                      declared.values().stream(), Stream.of(Principal.PUBLIC, Principal.REGISTERED))
                  .iterator();
      node.complainOfSpelling(
          "no group \"" + text + "\"",
          text,
          known,
          "declare it under \"groups\" or \"roles\", or write user:" + text + " for a person");
    }
    return new Principal(false, name == null ? text : name, node.line());
  }

  private static void checkName(Node node, String name) {
    if (name.isEmpty()) {
      node.complain("a name is missing; write it straight after user:");
    } else if (isBlank(name.charAt(0)) || isBlank(name.charAt(name.length() - 1))) {
      node.complain("\"" + name + "\" starts or ends with a blank; remove it");
    } else if (name.chars().anyMatch(Character::isISOControl)) {
      node.complain(
          "\"" + name + "\" has a control character; put single quotes round a backslash");
    }
  }

  private static boolean isBlank(char c) {
    return Character.isSpaceChar(c) || c == '\u200B';
  }
}
