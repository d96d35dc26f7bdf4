package dev.sluice.policy;

import dev.sluice.yaml.Node;
import dev.sluice.yaml.Section;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The part of a policy that decides requests, and that a fleet may share. */
public final class Rules {
  private final boolean observes;
  private final List<App> apps;
  private final @Nullable List<String> otherApps;
  private final People people;
  private final Folders folders;

  private Rules(
      boolean observes,
      List<App> apps,
      @Nullable List<String> otherApps,
      People people,
      Folders folders) {
    this.observes = observes;
    this.apps = Frozen.list(apps);
    this.otherApps = otherApps;
    this.people = people;
    this.folders = folders;
  }

  /** The last argument reads the distinguished name of a group in a directory. */
  public static Rules read(Section top, Profiles profiles, Function<Node, String> dnReader) {
    boolean observes = top.either("mode", "observe", "enforce", false);
    PeopleReader people = new PeopleReader(top, dnReader);
    Map<String, App> apps = new LinkedHashMap<>();
    for (Node node : top.map("apps")) {
      String contextPath = contextPath(node, node.key());
      App app =
          new App(node, contextPath == null ? node.key() : contextPath, observes, people, profiles);
      App earlier = apps.putIfAbsent(app.contextPath(), app);
      if (earlier != null) {
        node.complain("\"" + node.key() + "\" is the app on line " + earlier.line() + "; keep one");
      }
    }
    List<App> all = new ArrayList<>(apps.values());
    List<String> others = top.has("other-apps") ? otherApps(top.list("other-apps")) : null;
    return new Rules(
        observes, all, others, people.read(), new FoldersReader(people).read(top, all));
  }

  private static List<String> otherApps(List<Node> nodes) {
    List<String> paths = new ArrayList<>();
    for (Node node : nodes) {
      String text = node.text();
      String path = text == null ? null : contextPath(node, text);
      if (path != null) {
        paths.add(path);
      }
    }
    return Frozen.list(paths);
  }

  private static @Nullable String contextPath(Node app, String text) {
    if (text.equals("ROOT") || text.equals("/ROOT") || text.isEmpty()) {
      app.complain("the root context is written \"/\"");
      return null;
    }
    return PathReader.folder(app, text);
  }

  /** The rules as they stand at that time, by which memberships and accounts may have run out. */
  public Rules at(Instant time) {
    return with(new People(people, time, people.directory(), people.unavailable()));
  }

  /** The rules with a directory's people. A copy that lacks one of their groups is of no use. */
  public Rules with(Directory directory) {
    for (String dn : people.directoryGroups()) {
      if (directory.indexOf(dn) < 0) {
        return withoutDirectory("the directory's copy lacks " + dn);
      }
    }
    return with(new People(people, people.time(), directory, null));
  }

  /** Rules that refuse whoever is signed in, since a lost membership might have held a deny. */
  public Rules withoutDirectory(String why) {
    return with(new People(people, people.time(), Directory.EMPTY, why));
  }

  /** These rules, with the directory and the time of some others. */
  public Rules under(Rules other) {
    String why = other.people.unavailable();
    return (why == null ? with(other.people.directory()) : withoutDirectory(why))
        .at(other.people.time());
  }

  private Rules with(People applied) {
    return new Rules(observes, apps, otherApps, applied, folders);
  }

  /** The mode of the policy as a whole, which an app may override. */
  public boolean observes() {
    return observes;
  }

  public List<App> apps() {
    return apps;
  }

  /** Null if the application is not listed. */
  public @Nullable App app(String contextPath) {
    return apps.stream()
        .filter(app -> app.contextPath().equals(contextPath))
        .findAny()
        .orElse(null);
  }

  /** What else may be deployed; null if anything may. */
  public @Nullable List<String> otherApps() {
    return otherApps;
  }

  public boolean mayDeploy(String contextPath) {
    return otherApps == null || otherApps.contains(contextPath) || app(contextPath) != null;
  }

  public People people() {
    return people;
  }

  public Folders folders() {
    return folders;
  }

  /** Everything that holds a rule: folders, templates, the default, and the apps' own. */
  public List<Place> places() {
    List<Place> places = new ArrayList<>(folders.all());
    places.addAll(folders.templates());
    places.add(folders.fallback());
    apps.stream().map(App::access).filter(Objects::nonNull).forEach(places::add);
    return places;
  }

  /** Where the keys for its apps' tokens are. */
  public Set<KeySource> keySources() {
    return apps.stream()
        .map(app -> app.identity().token())
        .filter(Objects::nonNull)
        .map(TokenTerms::keys)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }
}
