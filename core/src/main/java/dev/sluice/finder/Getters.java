package dev.sluice.finder;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a property of one of the application's objects: from a map, a getter or a public field. */
public final class Getters {
  /** Kept with each class, and so gone with it when its application is undeployed. */
  private static final ClassValue<Map<String, Optional<Method>>> GETTERS =
      new ClassValue<Map<String, Optional<Method>>>() {
        @Override
        protected Map<String, Optional<Method>> computeValue(Class<?> type) {
          return new ConcurrentHashMap<>();
        }
      };

  private Getters() {}

  /**
   * @throws IllegalStateException if the object has no such property, or its getter fails
   */
  public static @Nullable Object get(Object owner, String property) {
    if (owner instanceof Map) {
      return ((Map<?, ?>) owner).get(property);
    }
    Class<?> type = owner.getClass();
    try {
      Optional<Method> getter =
          GETTERS.get(type).computeIfAbsent(property, p -> Optional.ofNullable(getter(type, p)));
      if (getter.isPresent()) {
        return getter.get().invoke(owner);
      }
      Field field = type.getField(property);
      field.setAccessible(true);
      return field.get(owner);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(type.getName() + " gives no \"" + property + "\"", e);
    }
  }

  /** A field of any visibility. */
  public static @Nullable Object field(Object owner, String name) {
    for (Class<?> type = owner.getClass(); type != null; type = type.getSuperclass()) {
      try {
        Field field = type.getDeclaredField(name);
        field.setAccessible(true);
        return field.get(owner);
      } catch (ReflectiveOperationException expected) {
        // A superclass may have it.
      }
    }
    throw new IllegalStateException(owner.getClass().getName() + " has no field \"" + name + "\"");
  }

  /** Where a module keeps the class to itself, one of its supertypes has the method too. */
  private static @Nullable Method getter(@Nullable Class<?> type, String property) {
    Method getter = type == null ? null : declared(type, property);
    if (type == null || getter == null) {
      return null;
    }
    try {
      getter.setAccessible(true);
      return getter;
    } catch (RuntimeException notExported) {
      return Stream.concat(Stream.of(type.getInterfaces()), Stream.of(type.getSuperclass()))
          .map(parent -> getter(parent, property))
          .filter(Objects::nonNull)
          .findFirst()
          .orElse(null);
    }
  }

  private static @Nullable Method declared(Class<?> type, String property) {
    Method accessor = null;
    for (Method method : type.getMethods()) {
      if (method.getParameterCount() == 0 && method.getReturnType() != void.class) {
        String name = method.getName();
        if (name.equalsIgnoreCase("get" + property)) {
          return method;
        }
        accessor =
            name.equals(property) || name.equalsIgnoreCase("is" + property) ? method : accessor;
      }
    }
    return accessor;
  }
}
