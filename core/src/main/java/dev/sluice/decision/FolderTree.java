package dev.sluice.decision;

import dev.sluice.name.Aliases;
import dev.sluice.name.Flaw;
import dev.sluice.name.Fold;
import dev.sluice.name.FoundIn;
import dev.sluice.name.Names;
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
    indexExactChildren(top);
  }

  /** As {@link #locate(String)}, for any text: a flawed name also gives a placeholder. */
  Folder check(String name, FoundIn foundIn) {
    Folder spelledOut = spelledOut(name);
    Flaw flaw = Names.flaw(name, spelledOut.end, foundIn);
    return flaw == null ? locate(name, spelledOut) : malformed(flaw.description());
  }

  /** The deepest folder on the way to a well-formed name, or a placeholder for a look-alike. */
  Folder locate(String name) {
    return locate(name, spelledOut(name));
  }

  /**
   * The deepest folder that any text spells letter for letter. That much of the text has no flaw.
   */
  private Folder spelledOut(String name) {
    Folder at = top;
    while (at.exactChildren != null && at.end < name.length()) {
      Folder child = at.exactChildren.get(name, at.end + 1);
      if (child == null) {
        break;
      }
      at = child;
    }
    return at;
  }

  private Folder locate(String name, Folder spelledOut) {
    Folder at = spelledOut;
    while (at.childrenByLooseName != null && at.end + 1 < name.length()) {
      Folder child = lookUp(at.childrenByLooseName, name, at.end + 1, segmentEnd(name, at.end + 1));
      if (child == null) {
        break;
      }
      at = child;
    }
    return at;
  }

  /** Whether {@link #locate} reached the name itself, rather than a folder above it. */
  static boolean isExactly(Folder folder, String name) {
    int length = name.length() > 1 && name.endsWith("/") ? name.length() - 1 : name.length();
    return Math.max(1, folder.end) == length;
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
    return match == null && alike != null
        ? malformed("is an ambiguous spelling of " + alike.path())
        : match;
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

  private static Folder malformed(String why) {
    Folder placeholder = new Folder(null, "");
    placeholder.malformed = Verdict.refusal(Reason.MALFORMED_NAME, "the name " + why);
    return placeholder;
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

  private static void indexExactChildren(Folder folder) {
    List<Folder> sound = new ArrayList<>(folder.children);
    sound.removeIf(child -> Names.flaw("/" + child.segment(), FoundIn.PARAMETER) != null);
    folder.exactChildren = sound.isEmpty() ? null : new ExactChildren(sound);
    sound.forEach(FolderTree::indexExactChildren);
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
    folder.from = NetworkRule.of(place);
    for (Folder above = folder.parent;
        above != null && !folder.from.isEmpty();
        above = above.parent) {
      above.hasFromInside = true;
    }
  }
}
