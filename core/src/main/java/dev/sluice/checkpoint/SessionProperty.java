package dev.sluice.checkpoint;

import dev.sluice.finder.Reflect;
import java.security.Principal;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads a user's name from {@code ATTRIBUTE.property.path}. */
final class SessionProperty {
  private SessionProperty() {}

  /**
   * Null if the attribute, or anything along the path, is.
   *
   * @throws IllegalStateException if the path does not fit the objects in the session
   */
  static @Nullable String read(String path, Function<String, @Nullable Object> attributes) {
    // An attribute's name may itself hold dots, so the longest one present is taken.
    for (int end = path.length(); end > 0; end = path.lastIndexOf('.', end - 1)) {
      Object value = attributes.apply(path.substring(0, end));
      if (value != null) {
        return follow(value, path, end);
      }
    }
    return null;
  }

  private static @Nullable String follow(Object attribute, String path, int from) {
    Object value = attribute;
    if (from < path.length()) {
      for (String property : path.substring(from + 1).split("\\.")) {
        value = value == null ? null : property(value, property, path);
      }
    }
    if (value instanceof Principal) {
      return ((Principal) value).getName();
    }
    if (value == null || value instanceof CharSequence || value instanceof Number) {
      return Objects.toString(value, null);
    }
    throw misfit(path, "it leads to a " + value.getClass().getName() + ", not to a name", null);
  }

  private static @Nullable Object property(Object owner, String name, String path) {
    try {
      return Reflect.property(owner, name);
    } catch (IllegalStateException e) {
      throw misfit(path, String.valueOf(e.getMessage()), e.getCause());
    }
  }

  private static IllegalStateException misfit(String path, String why, @Nullable Throwable cause) {
    return new IllegalStateException(
        "identity {session: " + path + "} does not fit: " + why, cause);
  }
}
