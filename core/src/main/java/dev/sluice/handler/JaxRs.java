package dev.sluice.handler;

import static java.util.Collections.emptyList;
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

  private JaxRs() {}

  /** With the sub-resources that their locators declare, each by its shortest route. */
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
    List<Handler> handlers = new ArrayList<>();
    for (int i = 0; i < waiting.size(); i++) {
      Class<?> type = waiting.get(i);
      Method[] methods = type.getMethods();
      Arrays.sort(methods, Comparator.comparing(Reflect::signature));
      for (Method method : methods) {
        List<AnnotatedElement> annotated = annotated(type, method);
        String path = pathOf(annotated);
        String route = routes.get(type) + "/" + Objects.toString(path, "");
        List<String> verbs = verbsOf(annotated);
        if (!verbs.isEmpty()) {
          handlers.add(handler(route, prefix, type, method).taking(verbs));
        } else if (path != null && routes.putIfAbsent(resourceOf(method), route) == null) {
          waiting.add(resourceOf(method));
        }
      }
    }
    return handlers;
  }

  /** A sub-resource of a class that no locator declares has no route, but its class in its name. */
  public static Resolution resolve(
      Catalog catalog, String prefix, Class<?> resource, Method method) {
    Class<?> type = Reflect.userClass(resource);
    Program program = catalog.find(prefix, type.getName(), Reflect.signature(method));
    return Resolution.of(
        program != null
            ? program
            : catalog.add(
                handler(prefix, prefix, type, method).taking(verbsOf(annotated(type, method))),
                true));
  }

  private static Handler handler(String route, String prefix, Class<?> type, Method method) {
    return new Handler(route, type, method)
        .foundBy(prefix, type.getName(), Reflect.signature(method))
        .distinguishedBy(Reflect.signature(method));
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
