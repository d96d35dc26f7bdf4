package dev.sluice.handler;

import static java.util.Arrays.asList;
import static java.util.Collections.singletonList;
import static java.util.stream.Collectors.joining;

import dev.sluice.finder.Reflect;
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
  final Set<String> otherRoutes = new TreeSet<>();
  boolean opaque;

  /** Whether it only returns the object whose methods serve the rest of the route. */
  boolean isLocator;

  /** Whether no other route leads to those methods. */
  boolean isOnlyWayIn;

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
    this.route = DeclaredRoute.plain(route);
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

  /** Routes that lead to it too, and give it no name. */
  public Handler alsoAt(Collection<String> routes) {
    routes.stream()
        .map(DeclaredRoute::plain)
        .filter(each -> !each.equals(route))
        .forEach(otherRoutes::add);
    return this;
  }

  /** Its dispatcher is mapped to further prefixes, each of which leads to all of its routes. */
  void alsoBehind(String prefix, List<String> others) {
    List<String> routes = new ArrayList<>(otherRoutes);
    routes.add(route);
    routes.removeIf(each -> !Names.isWithin(each, prefix, false));
    for (String other : others) {
      routes.forEach(each -> alsoAt(singletonList(other + "/" + each.substring(prefix.length()))));
    }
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
