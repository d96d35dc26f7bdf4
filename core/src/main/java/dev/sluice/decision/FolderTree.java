package dev.sluice.decision;

import dev.sluice.name.Aliases;
import dev.sluice.name.Fold;
import dev.sluice.policy.Permission;
import dev.sluice.policy.Place;
import dev.sluice.policy.Rules;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The folders and roots of a policy. A lookup costs one hash probe for each segment. */
final class FolderTree {
  private static final int FEW = 4;

  private final boolean ignoreCase;
  private final Folder top;

  FolderTree(Rules rules, Memberships memberships, boolean ignoreCase) {
    this.ignoreCase = ignoreCase;
    Folder fallback = new Folder(null, "");
    furnish(fallback, rules.folders().fallback(), memberships);
    top = new Folder(fallback, "");
    // Roots go in first, so that every folder added later inherits from its parent.
    for (int app = 0; app < rules.apps().size(); app++) {
      for (String root : rules.apps().get(app).roots()) {
        markWithinRoots(add(root), app);
      }
    }
    for (Place place : rules.folders().all()) {
      furnish(add(place.name()), place, memberships);
    }
  }

  /** The deepest folder on the way to a well-formed name, or a stand-in for a near miss. */
  Folder locate(String name) {
    Folder at = top;
    int from = 1;
    while (from < name.length() && at.childrenByLooseName != null) {
      Folder child = at.children.size() <= FEW ? amongFew(at.children, name, from) : null;
      if (child == null) {
        child = lookUp(at.childrenByLooseName, name, from, segmentEnd(name, from));
      }
      if (child == null) {
        break;
      }
      at = child;
      from += child.segmentLength() + 1;
    }
    return at;
  }

  /** Whether {@link #locate} reached the name itself, rather than a folder above it. */
  static boolean isExactly(Folder folder, String name) {
    int length = name.length() > 1 && name.endsWith("/") ? name.length() - 1 : name.length();
    return folder.pathLength() == length;
  }

  /** Only a short cut: near the top of a tree, comparing is quicker than hashing. */
  private static @Nullable Folder amongFew(List<Folder> children, String name, int from) {
    for (int i = 0; i < children.size(); i++) {
      if (children.get(i).isSpeltAt(name, from)) {
        return children.get(i);
      }
    }
    return null;
  }

  private @Nullable Folder lookUp(FoldedTable<Folder> children, String name, int from, int to) {
    Folder alike = children.get(name, from, to);
    if (alike == null && Aliases.mayExist(name, from, to)) {
      alike =
          Aliases.of(name.substring(from, to)).stream()
              .map(alias -> children.get(Fold.loosely(alias)))
              .filter(Objects::nonNull)
              .findFirst()
              .orElse(null);
    }
    Folder match = matchAmong(alike, name, from, to);
    return match == null && alike != null ? nearMiss(alike) : match;
  }

  private static int segmentEnd(String name, int from) {
    int to = from;
    while (to < name.length() && name.charAt(to) != '/') {
      to++;
    }
    return to;
  }

  private @Nullable Folder matchAmong(@Nullable Folder alike, String name, int from, int to) {
    for (Folder folder = alike; folder != null; folder = folder.twin) {
      if (folder.isSpeltAt(name, from) || (ignoreCase && folder.isSpeltInAnyCase(name, from, to))) {
        return folder;
      }
    }
    return null;
  }

  private static Folder nearMiss(Folder meant) {
    Folder standIn = new Folder(null, "");
    standIn.nearMiss =
        Verdict.refusal(Reason.MALFORMED_NAME, "the name is a near miss of " + meant.path());
    return standIn;
  }

  private Folder add(String path) {
    Folder at = top;
    int from = 1;
    while (from < path.length()) {
      int to = segmentEnd(path, from);
      at = childOf(at, path.substring(from, to));
      from = to + 1;
    }
    return at;
  }

  private Folder childOf(Folder parent, String segment) {
    if (parent.childrenByLooseName == null) {
      parent.childrenByLooseName = new FoldedTable<>();
      parent.children = new ArrayList<>(1);
    }
    String looseName = Fold.loosely(segment);
    Folder alike = parent.childrenByLooseName.get(looseName);
    Folder child = matchAmong(alike, segment, 0, segment.length());
    if (child == null) {
      child = new Folder(parent, segment);
      child.twin = alike;
      parent.childrenByLooseName.put(looseName, child);
      parent.children.add(child);
    }
    return child;
  }

  private static void markWithinRoots(Folder folder, int app) {
    folder.withinRootsOf = (BitSet) folder.withinRootsOf.clone();
    folder.withinRootsOf.set(app);
    folder.children.forEach(child -> markWithinRoots(child, app));
  }

  private static void furnish(Folder folder, Place place, Memberships memberships) {
    folder.place = place;
    folder.read = AccessEntries.compile(place, Permission.READ, memberships);
    folder.write = AccessEntries.compile(place, Permission.WRITE, memberships);
  }
}
