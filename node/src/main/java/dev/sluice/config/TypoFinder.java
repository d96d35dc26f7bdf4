package dev.sluice.config;

import static java.util.Objects.requireNonNull;

import dev.sluice.name.Names;
import dev.sluice.policy.App;
import dev.sluice.policy.Profiles;
import dev.sluice.policy.Rules;
import dev.sluice.policy.Typo;
import dev.sluice.yaml.Node;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Walks a valid policy, and checks each text for the typos that matter at its place. */
final class TypoFinder {

  private static final List<String> FIELD_KEYS =
      Arrays.asList("parameter", "header", "join", "json", "xml");

  private final Rules rules;
  private final Typos typos;
  private final LoginTypos logins;

  private TypoFinder(Rules rules, Typos typos) {
    this.rules = rules;
    this.typos = typos;
    this.logins = new LoginTypos(rules, typos);
  }

  static List<Typo> find(String source, Node top, Rules rules, Profiles profiles) {
    Typos typos = new Typos(source);
    TypoFinder finder = new TypoFinder(rules, typos);
    top.map().forEach(finder::section);
    finder.logins.reportUnknown();
    profiles
        .ownProfiles()
        .forEach(
            (reference, keys) -> {
              typos.enterProfile(reference);
              keys.map().forEach(finder::appKey);
            });
    return typos.byLine();
  }

  private void section(Node section) {
    switch (section.key()) {
      case "apps":
        section.map().forEach(this::app);
        break;
      case "users":
        logins.users(section);
        break;
      case "roles":
        typos.checkAll(section, TextKind.OTHER, true);
        break;
      case "groups":
        section.map().forEach(logins::members);
        break;
      case "unrestricted":
      case "deployers":
        logins.granted(section);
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
    typos.check(node, node.key(), TextKind.FOLDER, true);
    node.map().forEach(this::appKey);
    App app = rules.app(node.key().replaceFirst("(?<=.)/$", ""));
    if (app != null
        && app.conventions().isStated()
        && !app.conventions().judgesHandlers()
        && app.entrypoints().isEmpty()
        && app.conventions().sources().isEmpty()
        && app.conventions().path() == null
        && !app.conventions().refusesUnnamed()) {
      typos.add(
          node,
          "nothing in a request to "
              + node.key()
              + " is checked; list its parameters or names, or remove the key that is empty",
          true);
    }
  }

  private void appKey(Node node) {
    switch (node.key()) {
      case "parameters":
      case "opaque":
        typos.checkAll(node, TextKind.KEY, true);
        break;
      case "forbid":
        typos.checkAll(node, TextKind.KEY_OR_PREFIX, true);
        break;
      case "names":
        node.list().forEach(this::nameSource);
        break;
      case "path":
        typos.checkAll(node, TextKind.FOLDER, true);
        break;
      case "roots":
      case "open":
        Typos.forEachText(node, this::root);
        break;
      case "base":
        typos.checkAll(node, TextKind.FOLDER, false);
        break;
      case "read":
        rule(node);
        break;
      case "entrypoints":
        typos.checkAll(node, TextKind.OTHER, true);
        break;
      case "identity":
        if (node.isMap()) {
          node.map().forEach(this::identityKey);
        }
        break;
      case "guest":
        typos.checkAll(node, TextKind.OTHER, false);
        break;
      default:
        break;
    }
  }

  /** Groups that are looked for under a wrong name are never found, so no deny on one holds. */
  private void identityKey(Node node) {
    boolean opens = node.key().equals("groups");
    typos.checkAll(node, TextKind.OTHER, opens);
    if (opens && requireNonNull(node.text()).matches("(?s)[$.\\s].*|.*[.,:;\\s]|.*[\\[*].*")) {
      typos.add(
          node,
          Typos.quote(requireNonNull(node.text()))
              + " is probably no header or claim; write its name alone, such as realm_access.roles",
          true);
    }
  }

  private void root(Node node) {
    String name = requireNonNull(node.text());
    typos.check(node, name, kindOf(name), false);
  }

  /** An app that judges handlers has every folder beneath its root, also those of other apps. */
  private TextKind kindOf(String name) {
    boolean ofHandlers = false;
    for (App app : rules.apps()) {
      if (app.roots().stream().anyMatch(root -> Names.isWithin(name, root, app.ignoresCase()))) {
        if (app.conventions().judgesHandlers()) {
          ofHandlers = true;
        } else if (!name.endsWith(")")) {
          return TextKind.FOLDER;
        }
      }
    }
    return ofHandlers ? TextKind.HANDLER : TextKind.FOLDER;
  }

  private void nameSource(Node source) {
    for (Node node : source.map()) {
      if (node.key().equals("when") || node.key().equals("unless")) {
        nameSource(node);
      } else if (node.key().equals("is") && node.isList()) {
        node.list().forEach(this::listedValue);
      } else {
        boolean key = FIELD_KEYS.contains(node.key()) && !node.key().equals("json");
        typos.checkAll(node, key ? TextKind.KEY : TextKind.OTHER, true);
      }
    }
  }

  private void listedValue(Node node) {
    String text = requireNonNull(node.text());
    if (!typos.check(node, text, TextKind.OTHER, true)
        && !node.isQuoted()
        && text.matches(".*[ ;|].*")) {
      typos.add(
          node,
          Typos.quote(text) + " is one value; put commas between several, or quotes round one",
          true);
    }
  }

  private void agentKey(Node section) {
    for (Node entry : section.isList() ? section.list() : Collections.singletonList(section)) {
      for (Node node : entry.isMap() ? entry.map() : Collections.<Node>emptyList()) {
        switch (node.key()) {
          case "url":
            typos.checkAll(node, TextKind.JDBC_URL, true);
            break;
          case "path":
            typos.checkAll(node, TextKind.FILE, true);
            break;
          case "roots":
            Typos.forEachText(node, this::root);
            break;
          case "paths":
            typos.checkAll(node, TextKind.FOLDER, false);
            break;
          case "via":
            Typos.forEachText(node, this::via);
            break;
          default:
            typos.checkAll(node, TextKind.OTHER, true);
        }
      }
    }
  }

  private void via(Node node) {
    String path = requireNonNull(node.text());
    // A fleet's node does not have its apps in the file.
    if (!typos.check(node, path, TextKind.FOLDER, false)
        && path.startsWith("/")
        && !rules.apps().isEmpty()
        && rules.apps().stream()
            .map(App::contextPath)
            .noneMatch(
                app -> Names.isWithin(path, app, false) || Names.isWithin(app, path, false))) {
      typos.add(node, Typos.quote(path) + " is in no app; start it with the context path", false);
    }
  }

  private void folder(Node folder) {
    String name = folder.key();
    // A rule that is in the wrong place opens something only if it denies.
    boolean denies = place(folder);
    typos.check(folder, name, kindOf(name), denies);
    for (App app : rules.apps()) {
      String meant = app.conventions().dialect().nameMeantBy(name);
      if (meant != null
          && app.roots().stream().anyMatch(root -> Names.isWithin(name, root, app.ignoresCase()))) {
        typos.add(
            folder,
            Typos.quote(name)
                + " is spelt as in a URL, and no name in "
                + app.contextPath()
                + " is; write "
                + meant,
            denies);
      }
    }
  }

  /** Returns whether it may deny anyone. */
  private boolean place(Node place) {
    boolean denies = false;
    for (Node node : place.map()) {
      denies |= node.key().equals("templates") || node.key().equals("from") || rule(node);
    }
    return denies;
  }

  private boolean rule(Node rule) {
    boolean denies = false;
    for (Node list : rule.map()) {
      if (list.key().equals("deny")) {
        logins.denied(list);
        denies |= !list.list().isEmpty();
      } else {
        logins.granted(list);
      }
    }
    return denies;
  }
}
