package dev.sluice.decision;

import dev.sluice.name.Fold;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A hash table that is looked up by part of a string, in any case, without allocating. */
final class FoldedTable<V> {
  private static final int SPREAD = 0x9E3779B9;

  /** Each value is followed by its folded key, so that a hit touches one cache line here. */
  private @Nullable Object[] slots = new Object[4];

  private int size;

  @SuppressWarnings("unchecked") // put() stores only a V before each key
  @Nullable V get(String key) {
    // A string remembers its hash, which is the right one if it is folded already, as most logins
    // are.
    V value = (V) slots[slotOf(key, 0, key.length(), key.hashCode())];
    return value != null ? value : get(key, 0, key.length());
  }

  @SuppressWarnings("unchecked") // As above
  @Nullable V get(String text, int from, int to) {
    return (V) slots[slotOf(text, from, to)];
  }

  void put(String key, V value) {
    if (4 * (size + 1) > slots.length) {
      grow();
    }
    int slot = slotOf(key, 0, key.length());
    size += slots[slot] == null ? 1 : 0;
    slots[slot] = value;
    // An array is one step nearer than a string, and a large policy's time goes into such steps.
    slots[slot + 1] = Fold.of(key).toCharArray();
  }

  @SuppressWarnings("unchecked") // As in get()
  void replaceAll(UnaryOperator<V> replacement) {
    for (int i = 0; i < slots.length; i += 2) {
      if (slots[i] != null) {
        slots[i] = replacement.apply((V) slots[i]);
      }
    }
  }

  private int slotOf(String text, int from, int to) {
    int hash = 0;
    for (int i = from; i < to; i++) {
      hash = 31 * hash + Fold.of(text.charAt(i));
    }
    return slotOf(text, from, to, hash);
  }

  private int slotOf(String text, int from, int to, int hash) {
    int mask = slots.length - 2;
    int slot = ((hash * SPREAD) >>> Integer.numberOfLeadingZeros(mask)) & mask;
    while (slots[slot] != null && !isKey((char[]) slots[slot + 1], text, from, to)) {
      slot = (slot + 2) & mask;
    }
    return slot;
  }

  private static boolean isKey(char @Nullable [] key, String text, int from, int to) {
    if (key == null || key.length != to - from) {
      return false;
    }
    for (int i = from; i < to; i++) {
      char c = text.charAt(i);
      if (c != key[i - from] && Fold.of(c) != key[i - from]) {
        return false;
      }
    }
    return true;
  }

  private void grow() {
    @Nullable Object[] old = slots;
    slots = new Object[2 * old.length];
    for (int i = 0; i < old.length; i += 2) {
      char[] key = (char[]) old[i + 1];
      if (key != null) {
        int slot = slotOf(new String(key), 0, key.length);
        slots[slot] = old[i];
        slots[slot + 1] = key;
      }
    }
  }
}
