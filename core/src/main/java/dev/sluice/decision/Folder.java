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

  /** Null for a folder that is only on the way to another, or only a root. */
  @Nullable Place place;

  AccessEntries read = AccessEntries.NONE;
  AccessEntries write = AccessEntries.NONE;

  /** The apps, by number, that have this folder at or beneath a root. Shared down the tree. */
  BitSet withinRootsOf;

  /** Keyed by {@link Fold#loosely}, so that a near miss is found along with a match. */
  @Nullable FoldedTable<Folder> childrenByLooseName;

  /** Another child of the same parent with the same loose name. */
  @Nullable Folder twin;

  List<Folder> children = Collections.emptyList();

  /** Set on the stand-in that a lookup returns when a segment only nearly matches. */
  @Nullable Verdict nearMiss;

  Folder(@Nullable Folder parent, String segment) {
    this.parent = parent;
    this.segment = segment.toCharArray();
    this.withinRootsOf = parent == null ? new BitSet() : parent.withinRootsOf;
  }

  String segment() {
    return new String(segment);
  }

  int segmentLength() {
    return segment.length;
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

  /** The length of {@link #path}, without building it. */
  int pathLength() {
    int length = 0;
    for (Folder at = this; at != null && at.segment.length > 0; at = at.parent) {
      length += 1 + at.segment.length;
    }
    return Math.max(1, length);
  }

  String path() {
    if (parent == null) {
      return "default";
    }
    return parent.parent == null ? "/" : Names.child(parent.path(), segment());
  }
}
