package dev.sluice.policy;

import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import java.util.List;
import java.util.Set;

/** A method that the agent must hook, with all that override it. */
public interface HookPoint {
  String className();

  String method();

  /** Whether an overload with these types of parameter is meant. */
  boolean takes(List<String> parameterTypes);

  /** Whether it may be found in a bridge method, where a generic override has the signature. */
  default boolean hasSignature() {
    return false;
  }

  /** Text that every class file with such a method holds. It spares parsing the others. */
  default String marker() {
    return "";
  }

  /** The same for the same method in a later policy. */
  String key();

  /** Those of the first list that the second, which may be another policy's, does not have. */
  static <T extends HookPoint> List<T> without(List<T> some, List<? extends HookPoint> others) {
    Set<String> known = others.stream().map(HookPoint::key).collect(toSet());
    return some.stream().filter(point -> !known.contains(point.key())).collect(toList());
  }
}
