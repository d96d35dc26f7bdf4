package dev.sluice.finder;

import dev.sluice.request.FieldSink;
import dev.sluice.request.UnreadableRequest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The different values that one request gives to the fields of a {@link FieldIndex}, in the order
 * found.
 */
final class FieldValues implements FieldSink {
  /**
   * For one query or body. Far more than any client sends, and few enough to compare one by one.
   */
  static final int MOST_NAMES = 256;

  private static final int FEW = 4;

  private int[] keys = new int[FEW];
  private String[] values = new String[FEW];
  private int size;
  private int limit;
  private @Nullable UnreadableRequest unreadableDocument;

  static UnreadableRequest tooManyNames() {
    return new UnreadableRequest(
        UnreadableRequest.Kind.TOO_LARGE, "a request is limited to " + MOST_NAMES + " names");
  }

  void startScan() {
    limit = size + MOST_NAMES;
  }

  @Override
  public void field(int key, String value) throws UnreadableRequest {
    if (!has(key, value)) {
      if (size == keys.length) {
        keys = Arrays.copyOf(keys, 2 * size);
        values = Arrays.copyOf(values, 2 * size);
      }
      keys[size] = key;
      values[size++] = value;
    }
    if (size > limit) {
      throw tooManyNames();
    }
  }

  /** That refuses a request only where a source looks into documents. */
  @Override
  public void unreadableDocument(UnreadableRequest cause) {
    unreadableDocument = cause;
  }

  @Nullable UnreadableRequest unreadableDocument() {
    return unreadableDocument;
  }

  int size() {
    return size;
  }

  int keyAt(int index) {
    return keys[index];
  }

  String valueAt(int index) {
    return values[index];
  }

  boolean has(int key, String value) {
    for (int i = 0; i < size; i++) {
      if (keys[i] == key && values[i].equals(value)) {
        return true;
      }
    }
    return false;
  }

  List<String> of(int key) {
    List<String> own = new ArrayList<>(1);
    for (int i = 0; i < size; i++) {
      if (keys[i] == key) {
        own.add(values[i]);
      }
    }
    return own;
  }
}
