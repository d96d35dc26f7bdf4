package dev.sluice.handler;

import static java.util.Arrays.asList;
import static java.util.Collections.singletonList;
import static java.util.stream.Collectors.joining;

import dev.sluice.name.Names;
import dev.sluice.text.Sha256;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A method behind a route, before it has a name. It holds only text, so it pins no application. */
public final class Handler {
  final String route;
  final String method;
  final String className;
  final String parameterTypes;
  final List<List<Object>> keys = new ArrayList<>();
  final Set<String> httpMethods = new TreeSet<>();
  boolean opaque;
  String distinction = "";
  @Nullable String group;
  String gate = "";

  public Handler(String route, String className, String method) {
    this(route, className, method, "");
  }

  public Handler(String route, Class<?> owner, Method method) {
    this(
        route,
        Reflect.userClass(owner).getName(),
        method.getName(),
        Stream.of(method.getParameterTypes()).map(Class::getSimpleName).collect(joining(",")));
  }

  private Handler(String route, String className, String method, String parameterTypes) {
    this.route = Routes.plain(route);
    this.className = className;
    this.method = method;
    this.parameterTypes = parameterTypes;
  }

  /** Of a JAX-WS service. A provider has one method for all of its operations. */
  public static Handler ofOperation(String route, Method method) {
    Class<?> owner = method.getDeclaringClass();
    boolean provider =
        Reflect.supertypes(owner).stream()
            .anyMatch(name -> name.matches(".*\\.xml\\.ws\\..*Provider"));
    return new Handler(route, owner, method)
        .taking(singletonList("POST"))
        .opaqueIf(provider)
        .distinguishedBy(Reflect.signature(method));
  }

  /**
   * Adds a way to find it, made of text and numbers. Handlers with the same first key are one
   * handler. Any other key that two of them have finds neither.
   */
  public Handler foundBy(Object... key) {
    keys.add(asList(key));
    return this;
  }

  public Object[] key() {
    return keys.get(0).toArray();
  }

  public Handler taking(Collection<?> methods) {
    methods.forEach(each -> httpMethods.add(each.toString()));
    return this;
  }

  public Handler opaqueIf(boolean dispatches) {
    opaque = dispatches;
    return this;
  }

  /** What tells it from another with the same route, class and method, at every start alike. */
  public Handler distinguishedBy(Object declaration) {
    distinction = declaration.toString();
    return this;
  }

  /** One of several methods among which an action chooses, after it has begun. */
  public Handler inGroup(String action, String methodThatChooses) {
    group = action;
    gate = Names.child(route, methodThatChooses + "()");
    return this;
  }

  /** From the plainest, at 0, to one that no other handler has. */
  String name(int detail) {
    String simple = className.substring(className.lastIndexOf('.') + 1);
    String call = method + "(" + parameterTypes + ")";
    switch (detail) {
      case 0:
        return Names.child(route, method + "()");
      case 1:
        return Names.child(route, simple + "." + call);
      default:
        return Names.child(
            route,
            simple
                + "-"
                + Sha256.hex(className + httpMethods + distinction).substring(0, 8)
                + "."
                + call);
    }
  }
}
