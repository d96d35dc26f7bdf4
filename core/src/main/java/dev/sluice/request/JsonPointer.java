package dev.sluice.request;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A JSON Pointer (RFC 6901) in which {@code *} is any member or element. */
final class JsonPointer {
  private static final String ANY = "*";

  final int key;
  private final String[] steps;

  private JsonPointer(String pointer, int key) {
    this.key = key;
    steps =
        Stream.of(pointer.split("/", -1))
            .skip(1)
            .map(step -> KeyMatcher.fold(step.replace("~1", "/").replace("~0", "~")))
            .toArray(String[]::new);
  }

  static JsonPointer[] all(List<String> pointers, int firstKey) {
    JsonPointer[] all = new JsonPointer[pointers.size()];
    Arrays.setAll(all, i -> new JsonPointer(pointers.get(i), firstKey + i));
    return all;
  }

  /** Bit {@code n} of a set of positions says that {@code n} steps lead to the current value. */
  static int start() {
    return 1;
  }

  /**
   * Binders that want a list often take a lone value for one, so a step into a list is optional.
   */
  int intoMember(int positions, String foldedName) {
    int next = 0;
    for (int at = 0, from = withoutLists(positions); at < steps.length; at++) {
      if (has(from, at) && (steps[at].equals(ANY) || steps[at].equals(foldedName))) {
        next |= 2 << at;
      }
    }
    return next;
  }

  /** And those that want a lone value often take it from a list, as servers do from a batch. */
  int intoElement(int positions, long index) {
    int next = 0;
    for (int at = 0; at <= steps.length; at++) {
      if (!has(positions, at)) {
        continue;
      }
      if (at == steps.length || !mayIndex(steps[at])) {
        next |= 1 << at;
      } else if (steps[at].equals(ANY) || steps[at].equals(Long.toString(index))) {
        next |= 2 << at;
      }
    }
    return next;
  }

  boolean takesScalar(int positions) {
    return has(withoutLists(positions), steps.length);
  }

  boolean endsAt(int positions) {
    return has(positions, steps.length);
  }

  /** The last member that it names, which any text that it matches must spell; else empty. */
  String lastMember() {
    return Stream.of(steps)
        .filter(step -> !mayIndex(step))
        .reduce((earlier, later) -> later)
        .orElse("");
  }

  private int withoutLists(int positions) {
    int all = positions;
    for (int at = 0; at < steps.length; at++) {
      if (has(all, at) && (steps[at].equals(ANY) || steps[at].equals("0"))) {
        all |= 2 << at;
      }
    }
    return all;
  }

  private static boolean mayIndex(String step) {
    for (int i = 0; i < step.length(); i++) {
      if (step.charAt(i) < '0' || step.charAt(i) > '9') {
        return step.equals(ANY);
      }
    }
    return !step.isEmpty();
  }

  private static boolean has(int positions, int at) {
    return (positions >> at & 1) != 0;
  }
}
