package dev.sluice.finder;

import static java.util.Arrays.asList;
import static java.util.Collections.emptyList;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Asks an application's or a framework's objects, none of whose classes Sluice can link against.
 */
public final class Reflect {
  private static final ClassValue<Map<String, List<Method>>> METHODS = PerClass.maps();
  private static final ClassValue<Map<String, Optional<Method>>> GETTERS = PerClass.maps();
  private static final ClassValue<Map<Method, String>> SIGNATURES = PerClass.maps();
  private static final ClassValue<Set<String>> SUPERTYPES =
      new PerClass<>(type -> lineage(type).stream().map(Class::getName).collect(toSet()));

  private Reflect() {}

  public static boolean isA(Class<?> type, String supertype) {
    return supertypes(type).contains(supertype);
  }

  public static Set<String> supertypes(Class<?> type) {
    return SUPERTYPES.get(type);
  }

  /** The class, its superclasses, and then all their interfaces. */
  public static List<Class<?>> lineage(Class<?> type) {
    List<Class<?>> all = new ArrayList<>();
    for (Class<?> each = type; each != null; each = each.getSuperclass()) {
      all.add(each);
    }
    for (int i = 0; i < all.size(); i++) {
      Stream.of(all.get(i).getInterfaces()).filter(each -> !all.contains(each)).forEach(all::add);
    }
    return all;
  }

  /** Behind a generated subclass, whose name may differ at each start. */
  public static Class<?> userClass(Class<?> type) {
    if (Proxy.isProxyClass(type) && type.getInterfaces().length > 0) {
      return type.getInterfaces()[0];
    }
    return type.getName().contains("$$") && type.getSuperclass() != Object.class
        ? userClass(type.getSuperclass())
        : type;
  }

  /** Of any visibility, an override before what it overrides. */
  public static List<Method> methods(Class<?> type, String name) {
    Map<String, List<Method>> known = METHODS.get(type);
    List<Method> methods = known.get(name);
    if (methods == null) {
      methods =
          lineage(type).stream()
              .flatMap(each -> Stream.of(each.getDeclaredMethods()))
              .filter(method -> method.getName().equals(name) && opens(method))
              .collect(toList());
      known.put(name, methods);
    }
    return methods;
  }

  public static boolean has(Object owner, String method) {
    return !methods(owner.getClass(), method).isEmpty();
  }

  /** The same for every copy of a method, and for no other overload. */
  public static String signature(Method method) {
    Map<Method, String> known = SIGNATURES.get(method.getDeclaringClass());
    String signature = known.get(method);
    return signature == null ? known.computeIfAbsent(method, Reflect::spell) : signature;
  }

  private static String spell(Method method) {
    StringBuilder signature = new StringBuilder(method.getName());
    for (Class<?> type : method.getParameterTypes()) {
      signature.append(' ').append(type.getName());
    }
    return signature.toString();
  }

  /** Calls a chain of methods, each on the result of the last. */
  public static Object get(Object owner, String... getters) {
    Object value = owner;
    for (String getter : getters) {
      value = requireNonNull(call(value, getter), getter);
    }
    return value;
  }

  /** Empty for null. */
  public static String text(Object owner, String getter) {
    return Objects.toString(call(owner, getter), "");
  }

  /**
   * From a map, a getter or a public field, as a policy names it.
   *
   * @throws IllegalStateException if the object has no such property, or its getter fails
   */
  public static @Nullable Object property(Object owner, String property) {
    if (owner instanceof Map) {
      return ((Map<?, ?>) owner).get(property);
    }
    Class<?> type = owner.getClass();
    try {
      Optional<Method> getter =
          GETTERS
              .get(type)
              .computeIfAbsent(
                  property,
                  first ->
                      lineage(type).stream()
                          .map(each -> getter(each, property))
                          .filter(each -> each != null && opens(each))
                          .findFirst());
      return getter.isPresent()
          ? getter.get().invoke(owner)
          : valueOf(type.getField(property), owner);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(type.getName() + " gives no \"" + property + "\"", e);
    }
  }

  /** A field of any visibility. */
  public static @Nullable Object field(Object owner, String name) {
    for (Class<?> type = owner.getClass(); type != null; type = type.getSuperclass()) {
      try {
        return valueOf(type.getDeclaredField(name), owner);
      } catch (ReflectiveOperationException expected) {
        // A superclass may have it.
      }
    }
    throw new IllegalStateException(owner.getClass().getName() + " has no field \"" + name + "\"");
  }

  /** The items of an array or a collection; none for null. */
  public static List<Object> items(@Nullable Object many) {
    if (many instanceof Object[]) {
      return asList((Object[]) many);
    }
    return many == null ? emptyList() : new ArrayList<Object>((Collection<?>) many);
  }

  /**
   * Given a class, it calls a static method.
   *
   * @throws IllegalStateException if there is no such method, or it fails
   */
  public static @Nullable Object call(Object owner, String name, Object... arguments) {
    Class<?> type = owner instanceof Class ? (Class<?>) owner : owner.getClass();
    for (Method method : methods(type, name)) {
      if (takes(method, arguments)) {
        try {
          return method.invoke(owner, arguments);
        } catch (InvocationTargetException e) {
          throw new IllegalStateException(type.getName() + "." + name + " failed", e.getCause());
        } catch (IllegalAccessException e) {
          throw new IllegalStateException(type.getName() + "." + name + " cannot be called", e);
        }
      }
    }
    throw new IllegalStateException(type.getName() + " has no method " + name);
  }

  /** Without running its initializers. Null if the loader has no such class. */
  public static @Nullable Class<?> load(@Nullable String name, @Nullable ClassLoader loader) {
    try {
      return name == null ? null : Class.forName(name, false, loader);
    } catch (ClassNotFoundException | LinkageError e) {
      return null;
    }
  }

  private static @Nullable Object valueOf(Field field, Object owner) throws IllegalAccessException {
    field.setAccessible(true);
    return field.get(owner);
  }

  private static @Nullable Method getter(Class<?> type, String property) {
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

  private static boolean takes(Method method, Object[] arguments) {
    boolean takes = method.getParameterCount() == arguments.length;
    for (int i = 0; takes && i < arguments.length; i++) {
      takes = method.getParameterTypes()[i].isInstance(arguments[i]);
    }
    return takes;
  }

  /** Where a module keeps a class to itself, one of its supertypes has the method too. */
  private static boolean opens(Method method) {
    try {
      method.setAccessible(true);
      return true;
    } catch (RuntimeException notExported) {
      return false;
    }
  }
}
