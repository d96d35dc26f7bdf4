package dev.sluice.decision;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A folder's children by their exact spelling, which is how nearly every request spells them. */
final class ExactChildren {
  private static final int SPREAD = 0x9E3779B9;

  /** Open addressing, at most a quarter full. A lone child is the whole array. */
  private final @Nullable Folder[] slots;

  ExactChildren(List<Folder> children) {
    slots = new Folder[children.size() == 1 ? 1 : Integer.highestOneBit(children.size()) * 8];
    for (Folder child : children) {
      int slot = slots.length == 1 ? 0 : slotOf(child.segment(), 0);
      while (slots[slot] != null) {
        slot = (slot + 1) & (slots.length - 1);
      }
      slots[slot] = child;
    }
  }

  /** The child that the name spells from that offset to its next slash. */
  @Nullable Folder get(String name, int from) {
    if (slots.length == 1) {
      Folder only = slots[0];
      return only != null && only.isSpeltAt(name, from) ? only : null;
    }
    int slot = slotOf(name, from);
    Folder child = slots[slot];
    while (child != null && !child.isSpeltAt(name, from)) {
      slot = (slot + 1) & (slots.length - 1);
      child = slots[slot];
    }
    return child;
  }

  private int slotOf(String name, int from) {
    int hash = 0;
    for (int i = from; i < name.length() && name.charAt(i) != '/'; i++) {
      hash = 31 * hash + name.charAt(i);
    }
    return (hash * SPREAD) >>> Integer.numberOfLeadingZeros(slots.length - 1);
  }
}
