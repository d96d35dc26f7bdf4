package dev.sluice.finder;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * A value that is kept with each class, and so is gone with it when its application is undeployed.
 */
public final class PerClass<T> extends ClassValue<T> {
  private final Function<Class<?>, T> first;

  public PerClass(Function<Class<?>, T> first) {
    this.first = first;
  }

  public static <K, V> PerClass<Map<K, V>> maps() {
    return new PerClass<>(type -> new ConcurrentHashMap<>());
  }

  @Override
  protected T computeValue(Class<?> type) {
    return first.apply(type);
  }
}
