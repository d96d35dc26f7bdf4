package dev.sluice.config;

import static java.util.Objects.requireNonNull;

import dev.sluice.name.Dialect;
import dev.sluice.name.Fold;
import dev.sluice.name.Names;
import dev.sluice.policy.App;
import dev.sluice.policy.Principal;
import dev.sluice.policy.Profiles;
import dev.sluice.policy.Rules;
import dev.sluice.yaml.Node;
import dev.sluice.yaml.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds the slips in a valid policy, going by where in the file each text stands. */
final class SlipFinder {
  private static final int MOST_OF_A_KIND = 500;
  private static final List<String> FIELD_KEYS =
      Arrays.asList("parameter", "header", "join", "json", "xml");

  private final String source;
  private final Rules rules;
  private final Map<String, Slip> slips = new LinkedHashMap<>();
  private final KnownLogins listed = new KnownLogins();
  private final KnownLogins listedOrMembers = new KnownLogins();
  private final List<Node> members = new ArrayList<>();
  private final List<Node> denied = new ArrayList<>();
  private final List<Node> granted = new ArrayList<>();
  private final Set<String> groupNames = new HashSet<>();
  private int harmless;

  /** While a profile is being read, the place where an app names it. */
  private @Nullable Node profile;

  private SlipFinder(String source, Rules rules) {
    this.source = source;
    this.rules = rules;
  }

  static List<Slip> find(String source, Node top, Rules rules, Profiles profiles) {
    SlipFinder finder = new SlipFinder(source, rules);
    top.map().forEach(finder::section);
    finder.unknownPeople();
    profiles
        .ownProfiles()
        .forEach(
            (reference, keys) -> {
              finder.profile = reference;
              keys.map().forEach(finder::appKey);
            });
    List<Slip> all = new ArrayList<>(finder.slips.values());
    all.sort(Comparator.comparingInt(slip -> slip.problem().line()));
    return all;
  }

  private void section(Node section) {
    switch (section.key()) {
      case "apps":
        section.map().forEach(this::app);
        break;
      case "users":
        users(section);
        break;
      case "roles":
        texts(section, TextKind.OTHER, true);
        break;
      case "groups":
        section.map().forEach(group -> people(group, members, true));
        break;
      case "unrestricted":
      case "deployers":
        people(section, granted, false);
        break;
      case "default":
        place(section);
        break;
      case "templates":
        section.map().forEach(this::place);
        break;
      case "folders":
        section.map().forEach(this::folder);
        break;
      case "agent":
        section.map().forEach(this::agentKey);
        break;
      default:
        break;
    }
  }

  private void app(Node node) {
    check(node, node.key(), TextKind.FOLDER, true);
    node.map().forEach(this::appKey);
    App app = rules.app(node.key().replaceFirst("(?<=.)/$", ""));
    if (app != null
        && app.naming().isStated()
        && app.entrypoints().isEmpty()
        && app.naming().sources().isEmpty()
        && app.naming().path() == null
        && !app.naming().refusesUnnamed()) {
      add(
          node,
          "nothing in a request to "
              + node.key()
              + " is judged; list its parameters or names, or remove the key that is empty",
          true);
    }
  }

  private void appKey(Node node) {
    switch (node.key()) {
      case "parameters":
      case "opaque":
        texts(node, TextKind.KEY, true);
        break;
      case "forbid":
        texts(node, TextKind.KEY_OR_PREFIX, true);
        break;
      case "names":
        node.list().forEach(this::nameSource);
        break;
      case "path":
        texts(node, TextKind.FOLDER, true);
        break;
      case "roots":
      case "open":
      case "base":
        texts(node, TextKind.FOLDER, false);
        break;
      case "read":
        rule(node);
        break;
      case "entrypoints":
        texts(node, TextKind.OTHER, true);
        break;
      case "identity":
      case "guest":
        texts(node, TextKind.OTHER, false);
        break;
      default:
        break;
    }
  }

  private void nameSource(Node source) {
    for (Node node : source.map()) {
      if (node.key().equals("when") || node.key().equals("unless")) {
        nameSource(node);
      } else if (node.key().equals("is") && node.isList()) {
        node.list().forEach(this::listedValue);
      } else {
        boolean key = FIELD_KEYS.contains(node.key()) && !node.key().equals("json");
        texts(node, key ? TextKind.KEY : TextKind.OTHER, true);
      }
    }
  }

  private void listedValue(Node node) {
    String text = requireNonNull(node.text());
    if (!check(node, text, TextKind.OTHER, true) && !node.isQuoted() && text.matches(".*[ ;|].*")) {
      add(
          node,
          quote(text) + " is one value; put commas between several, or quotes round one",
          true);
    }
  }

  private void agentKey(Node section) {
    for (Node entry : section.isList() ? section.list() : Collections.singletonList(section)) {
      for (Node node : entry.isMap() ? entry.map() : Collections.<Node>emptyList()) {
        switch (node.key()) {
          case "url":
            texts(node, TextKind.JDBC_URL, true);
            break;
          case "path":
            texts(node, TextKind.FILE, true);
            break;
          case "roots":
          case "paths":
            texts(node, TextKind.FOLDER, false);
            break;
          case "via":
            forEachText(node, this::via);
            break;
          default:
            texts(node, TextKind.OTHER, true);
        }
      }
    }
  }

  private void via(Node node) {
    String path = requireNonNull(node.text());
    // A fleet's node does not have its apps in the file.
    if (!check(node, path, TextKind.FOLDER, false)
        && path.startsWith("/")
        && !rules.apps().isEmpty()
        && rules.apps().stream()
            .map(App::contextPath)
            .noneMatch(
                app -> Names.isWithin(path, app, false) || Names.isWithin(app, path, false))) {
      add(node, quote(path) + " is in no app; start it with the context path", false);
    }
  }

  private void folder(Node folder) {
    String name = folder.key();
    // A rule that is in the wrong place opens something only if it denies.
    boolean denies = place(folder);
    check(folder, name, TextKind.FOLDER, denies);
    for (App app : rules.apps()) {
      boolean sas = app.naming().dialect() == Dialect.SAS && name.endsWith("(StoredProcess)");
      boolean struts =
          app.naming().dialect() == Dialect.STRUTS2
              && (name.endsWith(".action") || name.contains("!"));
      if ((sas || struts)
          && app.roots().stream().anyMatch(root -> Names.isWithin(name, root, app.ignoresCase()))) {
        add(
            folder,
            quote(name)
                + " is spelt as in a URL, and no name in "
                + app.contextPath()
                + " is; write "
                + name.replaceFirst("(\\(StoredProcess\\)|\\.action)$", "").replace('!', '/'),
            denies);
      }
    }
  }

  /** Returns whether it may deny anyone. */
  private boolean place(Node place) {

    boolean denies = false;
    for (Node node : place.map()) {
      denies |= node.key().equals("templates") || rule(node);
    }
    return denies;
  }

  private boolean rule(Node rule) {
    boolean denies = false;
    for (Node list : rule.map()) {
      boolean deny = list.key().equals("deny");
      people(list, deny ? denied : granted, deny);
      denies |= deny && !list.list().isEmpty();
    }
    return denies;
  }

  private void users(Node users) {
    for (Node user : users.isList() ? users.list() : users.map()) {
      if (!users.isList()) {
        login(user, user.key());
      }
      forEachText(user, node -> login(node, requireNonNull(node.text())));
    }
  }

  /** A login that is not recognized escapes the denies on its person and their groups. */
  private void login(Node node, String login) {
    check(node, login, TextKind.PERSON, true);
    listed.add(login);
    listedOrMembers.add(login);
  }

  /** The names of groups are checked when the policy is read. */
  private void people(Node list, List<Node> seen, boolean opens) {
    forEachText(
        list,
        node -> {
          String login = loginIn(node);
          if (login != null && !check(node, login, TextKind.PERSON, opens)) {
            seen.add(node);
          }
        });
  }

  private static @Nullable String loginIn(Node node) {
    String text = requireNonNull(node.text());
    String login = Principal.withoutPrefix(text);
    return node.key().equals("user") || !login.equals(text) ? login : null;
  }

  private void unknownPeople() {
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
      add(
          node,
          quote(login)
              + " is a group or role; write it without user:, or if it is a person too, list them under \"users\"",
          true);
    } else if (meant != null) {
      add(
          node,
          quote(login)
              + " is not under \"users\"; did you mean "
              + meant
              + "? If it is another person or login, list it there",
          opens);
    }
  }

  private void texts(Node value, TextKind kind, boolean opens) {
    forEachText(value, node -> check(node, requireNonNull(node.text()), kind, opens));
  }

  private static void forEachText(Node node, Consumer<Node> action) {
    if (node.isText()) {
      action.accept(node);
    } else if (!node.isNothing()) {
      (node.isList() ? node.list() : node.map()).forEach(inner -> forEachText(inner, action));
    }
  }

  private boolean check(Node node, String text, TextKind kind, boolean opens) {
    String slip = kind.slipIn(text);
    if (slip != null) {
      add(node, quote(text) + " " + slip, opens);
    }
    return slip != null;
  }

  private void add(Node node, String message, boolean opens) {
    Problem problem =
        profile == null
            ? new Problem(source, node.line(), message)
            : new Problem(
                source,
                profile.line(),
                "in the profile " + profile.text() + ":" + node.line() + ": " + message);
    if ((opens ? slips.size() - harmless : harmless) < MOST_OF_A_KIND
        && slips.putIfAbsent(problem.toString(), new Slip(problem, opens)) == null
        && !opens) {
      harmless++;
    }
  }

  private static String quote(String text) {
    return "\"" + text + "\"";
  }
}
