package dev.sluice.handler;

import static java.util.Collections.emptyList;
import static java.util.Collections.singletonList;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toList;

import dev.sluice.finder.Reflect;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads resources by their annotations, which mean the same in every implementation of JAX-RS. */
public final class JaxRs {
  private static final Pattern API = Pattern.compile("(javax|jakarta)\\.ws\\.rs\\.\\w+");

  private static final String UNDECLARED = "undeclared";

  private JaxRs() {}

  /**
   * With the sub-resources that their locators declare, each by its shortest route. A locator is a
   * handler too, since two of them may give one sub-resource different things to work on.
   */
  public static List<Handler> declared(String prefix, Collection<Class<?>> classes) {
    Map<Class<?>, String> routes = new HashMap<>();
    List<Class<?>> waiting = new ArrayList<>();
    classes.stream()
        .map(Reflect::userClass)
        .distinct()
        .sorted(Comparator.comparing(Class::getName))
        .forEach(
            type -> {
              String path = pathOf(Reflect.lineage(type));
              if (path != null) {
                routes.put(type, prefix + "/" + path);
                waiting.add(type);
              }
            });
    List<Class<?>> entered = new ArrayList<>(waiting);
    List<Handler> handlers = new ArrayList<>();
    Map<Handler, Class<?>> locators = new HashMap<>();
    for (int i = 0; i < waiting.size(); i++) {
      Class<?> type = waiting.get(i);
      Method[] methods = type.getMethods();
      Arrays.sort(methods, Comparator.comparing(Reflect::signature));
      for (Method method : methods) {
        List<AnnotatedElement> annotated = annotated(type, method);
        if (annotated.isEmpty()) {
          continue;
        }
        String route = routes.get(type) + "/" + Objects.toString(pathOf(annotated), "");
        Handler handler =
            handler(route, type, method).foundBy(prefix, type.getName(), Reflect.signature(method));
        handlers.add(handler);
        if (handler.isLocator) {
          Class<?> resource = resourceOf(method);
          locators.put(handler, resource);
          entered.add(resource);
          if (routes.putIfAbsent(resource, route) == null) {
            waiting.add(resource);
          }
        }
      }
    }
    locators.forEach(
        (locator, resource) -> {
          locator.isOnlyWayIn =
              entered.stream().filter(other -> mayBeOne(resource, other)).count() == 1;
          int start = DeclaredRoute.plain(requireNonNull(routes.get(resource))).length();
          handlers.stream()
              .filter(each -> each.className.equals(resource.getName()))
              .forEach(
                  each ->
                      each.alsoAt(
                          singletonList(locator.route + "/" + each.route.substring(start))));
        });
    return handlers;
  }

  /** The earlier program is the one that the request was last resolved to. */
  public static Resolution resolve(
      Catalog catalog, String prefix, Class<?> resource, Method method, @Nullable String earlier) {
    Class<?> type = Reflect.userClass(resource);
    Program program = catalog.find(prefix, type.getName(), Reflect.signature(method));
    return program == null
        ? resolveUndeclared(catalog, prefix, type, method, earlier)
        : catalog.resolutionOf(program);
  }

  /**
   * A locator may return a subclass of what it declares. The method then has its class in its name,
   * as there may be others, and is bound by the rules on the declared method too.
   */
  private static Resolution resolveUndeclared(
      Catalog catalog, String prefix, Class<?> type, Method method, @Nullable String earlier) {
    if (type.isSynthetic()) {
      return Resolution.unknown("a lambda, whose class has another name at each start");
    }
    String signature = Reflect.signature(method);
    List<Program> declared =
        Reflect.supertypes(type).stream()
            .map(supertype -> catalog.find(prefix, supertype, signature))
            .filter(Objects::nonNull)
            .sorted(Comparator.comparing(Program::name))
            .collect(toList());
    String beside = declared.isEmpty() ? earlier : declared.get(0).name();
    String route =
        beside == null || (declared.isEmpty() && !catalog.isLocator(beside))
            ? prefix
            : beside.substring(0, beside.lastIndexOf('/'));
    Object[] key = {UNDECLARED, route, type.getName(), signature};
    Program own = catalog.find(key);
    if (own == null) {
      own = catalog.add(handler(route, type, method).foundBy(key), true);
    }
    return declared.stream().map(catalog::resolutionOf).reduce(Resolution.of(own), Resolution::and);
  }

  private static Handler handler(String route, Class<?> type, Method method) {
    List<AnnotatedElement> annotated = annotated(type, method);
    List<String> verbs = verbsOf(annotated);
    Handler handler =
        new Handler(route, type, method).taking(verbs).distinguishedBy(Reflect.signature(method));
    handler.isLocator = verbs.isEmpty() && pathOf(annotated) != null;
    return handler;
  }

  private static boolean mayBeOne(Class<?> one, Class<?> other) {
    return one.isAssignableFrom(other) || other.isAssignableFrom(one);
  }

  /** A locator returns the resource, or its class. */
  private static Class<?> resourceOf(Method locator) {
    Type type = locator.getGenericReturnType();
    Type held =
        locator.getReturnType() == Class.class && type instanceof ParameterizedType
            ? ((ParameterizedType) type).getActualTypeArguments()[0]
            : null;
    return held instanceof Class ? (Class<?>) held : locator.getReturnType();
  }

  /** A method inherits the annotations of one that it overrides, unless it has any of its own. */
  private static List<AnnotatedElement> annotated(Class<?> type, Method method) {
    if (method.isBridge() || method.getDeclaringClass() == Object.class) {
      return emptyList();
    }
    return Reflect.methods(type, method.getName()).stream()
        .filter(each -> Arrays.equals(each.getParameterTypes(), method.getParameterTypes()))
        .map(each -> Collections.<AnnotatedElement>singletonList(each))
        .filter(each -> pathOf(each) != null || !verbsOf(each).isEmpty())
        .findFirst()
        .orElse(emptyList());
  }

  private static @Nullable String pathOf(List<? extends AnnotatedElement> elements) {
    return elements.stream().flatMap(each -> valuesOf(each, "Path")).findFirst().orElse(null);
  }

  private static List<String> verbsOf(List<AnnotatedElement> elements) {
    return elements.stream()
        .flatMap(each -> Stream.of(each.getAnnotations()))
        .flatMap(each -> valuesOf(each.annotationType(), "HttpMethod"))
        .collect(toList());
  }

  private static Stream<String> valuesOf(AnnotatedElement element, String annotation) {
    return Stream.of(element.getDeclaredAnnotations())
        .filter(
            each ->
                API.matcher(each.annotationType().getName()).matches()
                    && each.annotationType().getSimpleName().equals(annotation))
        .map(each -> Reflect.text(each, "value"));
  }
}
