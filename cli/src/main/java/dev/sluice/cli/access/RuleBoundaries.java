package dev.sluice.cli.access;

import dev.sluice.decision.Rulebook;
import dev.sluice.name.Fold;
import dev.sluice.name.Names;
import dev.sluice.policy.App;
import dev.sluice.policy.Place;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The names at which an app's answer can change: its roots, and the places beneath them that have
 * rules. Any other name is answered like the nearest of these above it.
 */
public final class RuleBoundaries {
  /** Each folder comes straight before what it holds. */
  private static final Comparator<String> TREE_ORDER =
      Comparator.comparing(name -> name.replace('/', '\0'));

  private RuleBoundaries() {}

  public static List<String> of(Rulebook rulebook, App app) {
    List<String> names = new ArrayList<>(app.roots());
    for (Place place : rulebook.rules().folders().all()) {
      if (isWithinRoots(place.name(), app)) {
        names.add(place.name());
      }
    }
    return inTreeOrder(names, app.ignoresCase());
  }

  /** With {@code require-parents}, a folder may be answered differently from what is in it. */
  public static List<String> withContents(List<String> folders) {
    List<String> names = new ArrayList<>(folders);
    folders.forEach(folder -> names.add(Names.child(folder, "*")));
    return names;
  }

  /** Each name once. */
  public static List<String> inTreeOrder(Collection<String> names, boolean ignoreCase) {
    Map<String, String> ordered = new TreeMap<>(TREE_ORDER);
    names.forEach(name -> ordered.putIfAbsent(ignoreCase ? Fold.of(name) : name, name));
    return new ArrayList<>(ordered.values());
  }

  public static boolean isWithinRoots(String name, App app) {
    return app.roots().stream().anyMatch(root -> Names.isWithin(name, root, app.ignoresCase()));
  }

  /** Whether rules on the folder reach any of the app's programs. */
  public static boolean touchesRoots(String folder, App app) {
    return isWithinRoots(folder, app)
        || app.roots().stream().anyMatch(root -> Names.isWithin(root, folder, app.ignoresCase()));
  }

  /** The name and each folder above it, ending with {@code /}. */
  public static List<String> upwardsFrom(String name) {
    List<String> names = new ArrayList<>();
    for (String at = name; !at.equals("/"); at = parentOf(at)) {
      names.add(at);
    }
    names.add("/");
    return names;
  }

  /** The parent of {@code /} is itself. */
  public static String parentOf(String name) {
    return name.substring(0, Math.max(1, name.lastIndexOf('/')));
  }
}
