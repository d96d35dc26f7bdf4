package dev.sluice.code;

import static java.util.Objects.requireNonNull;

import dev.sluice.finder.Reflect;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reaches into Jasper. Tomcat's, Jetty's and WildFly's have these members alike. */
final class Jasper {
  private static final String SERVLET = "org.apache.jasper.servlet.JspServlet";

  /** Answers one method in place of the object behind it. */
  interface Substitute {
    @Nullable Object answer(Object[] arguments) throws IOException;
  }

  private Jasper() {}

  static boolean isServlet(Object servlet) {
    return Reflect.isA(servlet.getClass(), SERVLET);
  }

  /** GlassFish's fork has the same package, and another compiler. */
  static boolean isKnown(Object servlet) {
    return Reflect.load(
            "org.apache.jasper.compiler.JDTCompiler",
            field(servlet, "rctxt").getClass().getClassLoader())
        != null;
  }

  /** By page, each with the context in which it is compiled. */
  static Map<?, ?> wrappersOf(Object servlet) {
    return (Map<?, ?>) field(field(servlet, "rctxt"), "jsps");
  }

  static Object field(Object owner, String name) {
    try {
      return requireNonNull(declared(owner, name).get(owner), name);
    } catch (IllegalAccessException e) {
      throw unknown(name, e);
    }
  }

  static void set(Object owner, String name, Object value) {
    try {
      declared(owner, name).set(owner, value);
    } catch (IllegalAccessException e) {
      throw unknown(name, e);
    }
  }

  /**
   * Replaces the object in a field, whose type is an interface, by one that differs in one method.
   */
  static void override(Object owner, String name, String method, Substitute answer) {
    Class<?> type = declared(owner, name).getType();
    Object behind = field(owner, name);
    set(
        owner,
        name,
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, called, arguments) -> {
              try {
                return called.getName().equals(method)
                    ? answer.answer(arguments)
                    : called.invoke(behind, arguments);
              } catch (InvocationTargetException e) {
                throw requireNonNull(e.getCause());
              }
            }));
  }

  private static Field declared(Object owner, String name) {
    for (Class<?> type = owner.getClass(); type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (field.getName().equals(name)) {
          field.setAccessible(true);
          return field;
        }
      }
    }
    throw unknown(name, null);
  }

  private static IllegalStateException unknown(String member, @Nullable Exception cause) {
    return new IllegalStateException(
        "this Jasper is not one that Sluice knows; it lacks " + member, cause);
  }
}
