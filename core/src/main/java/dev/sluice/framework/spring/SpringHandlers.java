package dev.sluice.framework.spring;

import static java.util.Arrays.asList;
import static java.util.Collections.emptyList;
import static java.util.Collections.singletonList;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toList;

import dev.sluice.finder.Reflect;
import dev.sluice.handler.Handler;
import dev.sluice.handler.OpaqueDispatcher;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lists the handlers that a {@code DispatcherServlet}'s mappings have. */
final class SpringHandlers {
  static final String MULTI_ACTION =
      "org.springframework.web.servlet.mvc.multiaction.MultiActionController";
  static final String HANDLE_REQUEST = "handleRequest";
  private static final String REQUEST_MAPPING =
      "org.springframework.web.bind.annotation.RequestMapping";

  private final String prefix;
  private final Predicate<Class<?>> isNoProgram;
  private final List<Handler> handlers = new ArrayList<>();

  SpringHandlers(String prefix, Predicate<Class<?>> isNoProgram) {
    this.prefix = prefix + "/";
    this.isNoProgram = isNoProgram;
  }

  /** A mapping holds a bean, or its name. */
  static String identityOf(Object bean) {
    return bean instanceof String
        ? (String) bean
        : bean.getClass().getName() + "@" + System.identityHashCode(bean);
  }

  static Map<?, ?> namedMethodsOf(Object multiActionController) {
    return (Map<?, ?>) requireNonNull(Reflect.field(multiActionController, "handlerMethodMap"));
  }

  List<Handler> of(Object dispatcher) {
    for (Object mapping : Reflect.items(Reflect.field(dispatcher, "handlerMappings"))) {
      if (Reflect.has(mapping, "getHandlerMethods")) {
        ((Map<?, ?>) Reflect.get(mapping, "getHandlerMethods")).forEach(this::addMethod);
      }
      if (Reflect.has(mapping, "getHandlerMap")) {
        ((Map<?, ?>) Reflect.get(mapping, "getHandlerMap"))
            .forEach((route, bean) -> addBean(mapping, route.toString(), bean));
        addBean(mapping, "/", Reflect.call(mapping, "getRootHandler"));
      }
      if (Reflect.has(mapping, "getDefaultHandler")) {
        addBean(mapping, "/**", Reflect.call(mapping, "getDefaultHandler"));
      }
    }
    return handlers;
  }

  private void addMethod(Object info, Object registered) {
    Method method = (Method) Reflect.get(registered, "getMethod");
    Class<?> type = (Class<?>) Reflect.get(registered, "getBeanType");
    List<Object> routes = emptyList();
    List<Object> verbs = emptyList();
    if (Reflect.has(info, "getMethodsCondition")) {
      verbs = Reflect.items(Reflect.get(info, "getMethodsCondition", "getMethods"));
      routes =
          Reflect.items(
              Reflect.has(info, "getPatternValues")
                  ? Reflect.get(info, "getPatternValues")
                  : Reflect.get(info, "getPatternsCondition", "getPatterns"));
    }
    for (Object route : routes.isEmpty() ? singletonList("") : routes) {
      add(
          new Handler(prefix + route, type, method).taking(verbs).distinguishedBy(info),
          Reflect.get(registered, "getBean"),
          type,
          Reflect.signature(method),
          "");
    }
  }

  private void addBean(Object mapping, String route, @Nullable Object bean) {
    Class<?> type = bean == null ? null : bean.getClass();
    if (bean instanceof String) {
      type =
          (Class<?>) Reflect.call(Reflect.get(mapping, "getApplicationContext"), "getType", bean);
    }
    if (bean == null || type == null || isNoProgram.test(type)) {
      return;
    }
    Class<?> own = Reflect.userClass(type);
    if (Reflect.isA(type, MULTI_ACTION)) {
      addNamedMethods(route, bean, own);
    } else if (!addAnnotatedMethods(bean, own)) {
      String method = Reflect.methods(type, HANDLE_REQUEST).isEmpty() ? "service" : HANDLE_REQUEST;
      add(
          new Handler(prefix + route, own.getName(), method).opaqueIf(OpaqueDispatcher.hides(type)),
          bean,
          own,
          "",
          route);
    }
  }

  private void addNamedMethods(String route, Object bean, Class<?> type) {
    Collection<?> methods =
        bean instanceof String ? asList(type.getMethods()) : namedMethodsOf(bean).values();
    for (Object each : methods) {
      Method method = (Method) each;
      if (method.getParameterCount() >= 2
          && method.getParameterTypes()[0].getSimpleName().equals("HttpServletRequest")
          && !method.getDeclaringClass().getName().startsWith("org.springframework.")) {
        add(
            new Handler(prefix + route, type, method).inGroup(identityOf(bean), HANDLE_REQUEST),
            bean,
            type,
            method.getName(),
            "");
      }
    }
  }

  /** For the mapping of Spring 2.5, which knows a controller's routes but not its methods. */
  private boolean addAnnotatedMethods(Object bean, Class<?> type) {
    int before = handlers.size();
    List<String> starts =
        Reflect.lineage(type).stream()
            .map(SpringHandlers::mappingOf)
            .filter(Objects::nonNull)
            .findFirst()
            .map(SpringHandlers::routesOf)
            .orElse(singletonList(""));
    for (Class<?> declaring : Reflect.lineage(type)) {
      for (Method method : declaring.getDeclaredMethods()) {
        Annotation mapping = mappingOf(method);
        if (mapping != null && !method.isBridge()) {
          List<String> routes = new ArrayList<>();
          starts.forEach(
              start -> routesOf(mapping).forEach(end -> routes.add(prefix + start + "/" + end)));
          Handler handler =
              new Handler(routes.get(0), type, method)
                  .alsoAt(routes)
                  .taking(Reflect.items(Reflect.get(mapping, "method")));
          add(handler, bean, type, Reflect.signature(method), "");
        }
      }
    }
    return handlers.size() > before;
  }

  private void add(Handler handler, Object bean, Class<?> type, String method, String route) {
    String own = Reflect.userClass(type).getName();
    handlers.add(
        handler
            .foundBy(identityOf(bean), method)
            .foundBy(own, method, route)
            .foundBy(own, method, ""));
  }

  private static @Nullable Annotation mappingOf(AnnotatedElement element) {
    return Stream.of(element.getDeclaredAnnotations())
        .filter(each -> each.annotationType().getName().equals(REQUEST_MAPPING))
        .findFirst()
        .orElse(null);
  }

  private static List<String> routesOf(Annotation mapping) {
    List<String> routes =
        Reflect.items(Reflect.get(mapping, "value")).stream()
            .map(Object::toString)
            .sorted()
            .collect(toList());
    return routes.isEmpty() ? singletonList("") : routes;
  }
}
