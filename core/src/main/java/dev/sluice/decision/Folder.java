package dev.sluice.decision;

import dev.sluice.name.Fold;
import dev.sluice.name.Names;
import dev.sluice.policy.Permission;
import dev.sluice.policy.Place;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A node of the {@link FolderTree}. Its fields are set while the tree is built, and never after.
 */
final class Folder {
  /** Null for {@code default}, which stands above {@code /}. */
  final @Nullable Folder parent;

  private final char[] segment;

  /** The length of its path; 0 for {@code /}. */
  final int end;

  /** Null for a folder that is only on the way to another, or only a root. */
  @Nullable Place place;

  AccessEntries read = AccessEntries.NONE;
  AccessEntries write = AccessEntries.NONE;
  List<NetworkRule> from = Collections.emptyList();

  /** Whether some folder beneath it has a {@code from}. */
  boolean hasFromInside;

  /** The apps, by number, that have this folder at or beneath a root. Shared down the tree. */
  BitSet withinRootsOf;

  /** Only those whose segments would have no flaw in any request. */
  @Nullable ExactChildren exactChildren;

  /** Keyed by {@link Fold#loosely}, so that a look-alike is found along with a match. */
  @Nullable FoldedTable<Folder> childrenByLooseName;

  /** Another child of the same parent with the same loose name. */
  @Nullable Folder twin;

  List<Folder> children = Collections.emptyList();

  /** Set on the placeholder that a lookup returns for a flawed name, or a look-alike. */
  @Nullable Verdict malformed;

  Folder(@Nullable Folder parent, String segment) {
    this.parent = parent;
    this.segment = segment.toCharArray();
    this.end = parent == null || segment.isEmpty() ? 0 : parent.end + 1 + segment.length();
    this.withinRootsOf = parent == null ? new BitSet() : parent.withinRootsOf;
  }

  String segment() {
    return new String(segment);
  }

  /** Whether the name has this folder's segment, whole and letter for letter, at that offset. */
  boolean isSpeltAt(String name, int from) {
    int to = from + segment.length;
    if (to > name.length() || (to < name.length() && name.charAt(to) != '/')) {
      return false;
    }
    for (int i = 0; i < segment.length; i++) {
      if (name.charAt(from + i) != segment[i]) {
        return false;
      }
    }
    return true;
  }

  /** The same in any case. */
  boolean isSpeltInAnyCase(String name, int from, int to) {
    for (int i = 0; i < segment.length && from + i < to; i++) {
      if (Fold.of(name.charAt(from + i)) != Fold.of(segment[i])) {
        return false;
      }
    }
    return to - from == segment.length;
  }

  AccessEntries entries(Permission permission) {
    return permission == Permission.READ ? read : write;
  }

  String path() {
    if (parent == null) {
      return "default";
    }
    return parent.parent == null ? "/" : Names.child(parent.path(), segment());
  }
}
