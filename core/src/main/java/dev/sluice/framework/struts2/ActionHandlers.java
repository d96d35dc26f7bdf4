package dev.sluice.framework.struts2;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.sluice.finder.Getters;
import dev.sluice.handler.Catalog;
import dev.sluice.handler.Handler;
import dev.sluice.handler.Program;
import dev.sluice.handler.Reflect;
import dev.sluice.handler.Resolution;
import dev.sluice.name.Names;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Struts' actions as handlers, seen from one {@code ActionProxy}. A wildcard stays in the route.
 */
final class ActionHandlers {
  private static final String EXECUTE = "execute";
  private static final Pattern FRAMEWORK =
      Pattern.compile("(java|com\\.opensymphony|org\\.apache\\.struts2)\\..*");

  private final Object proxy;
  private final Map<?, ?> packages;

  ActionHandlers(Object proxy) {
    this.proxy = proxy;
    this.packages =
        (Map<?, ?>)
            Reflect.get(requireNonNull(Getters.field(proxy, "configuration")), "getPackageConfigs");
  }

  /** Only a method that is marked for remote calls can run, under its own name or the mark's. */
  static Resolution resolveRemote(Object action, @Nullable Object wanted, Catalog catalog) {
    for (Class<?> type : Reflect.lineage(action.getClass())) {
      for (Method method : type.getDeclaredMethods()) {
        for (Annotation mark : method.getAnnotations()) {
          if (mark.annotationType().getSimpleName().equals("SMDMethod")
              && (method.getName().equals(wanted) || Reflect.text(mark, "name").equals(wanted))) {
            String className = Reflect.userClass(action.getClass()).getName();
            return Resolution.of(
                    catalog.add(
                        new Handler("/", className, method.getName())
                            .foundBy(className, method.getName()),
                        true))
                .pickedByCaller();
          }
        }
      }
    }
    return Resolution.NO_PROGRAM;
  }

  List<Handler> declared() {
    List<Handler> handlers = new ArrayList<>();
    for (Object declaring : packages.values()) {
      for (Object action : ((Map<?, ?>) Reflect.get(declaring, "getActionConfigs")).values()) {
        if (!Reflect.text(action, "getClassName").contains("{")) {
          methodsOf(action).forEach(method -> handlers.add(handler(declaring, action, method)));
        }
      }
    }
    return handlers;
  }

  /**
   * The same under the names of {@code profile: struts2}, in which only a request fills a wildcard.
   */
  List<String> declaredActions() {
    Set<String> names = new TreeSet<>();
    for (Object declaring : packages.values()) {
      for (Object action : ((Map<?, ?>) Reflect.get(declaring, "getActionConfigs")).values()) {
        String namespace = Names.join("/", Reflect.text(declaring, "getNamespace"));
        String name = Names.join(namespace, Reflect.text(action, "getName"));
        if (!Wildcards.areIn(name)) {
          String configured = Reflect.text(action, "getMethodName");
          String own = existing(classOf(action), configured.isEmpty() ? EXECUTE : configured);
          names.add(name);
          methodsOf(action).stream()
              .filter(method -> own != null && !method.equals(own))
              .forEach(method -> names.add(Names.join(name, method)));
        }
      }
    }
    return new ArrayList<>(names);
  }

  Resolution resolve(Catalog catalog) {
    Object action = Reflect.get(proxy, "getConfig");
    Object declaring = packages.get(Reflect.text(action, "getPackageName"));
    Object declared =
        declaring == null
            ? null
            : ((Map<?, ?>) Reflect.get(declaring, "getActionConfigs"))
                .get(Reflect.text(action, "getName"));
    if (declaring == null || declared == null) {
      return resolveUndeclared(action, catalog);
    }
    String asked = Reflect.text(proxy, "getMethod");
    Program program = catalog.find(handler(declaring, action, asked).key());
    if (program == null) {
      String method = existing(classOf(action), asked);
      if (method == null) {
        return Resolution.unknown("the action has no such method");
      }
      program =
          catalog.add(
              handler(declaring, action, method),
              Reflect.text(declared, "getClassName").contains("{"));
    }
    boolean picked = Boolean.TRUE.equals(Reflect.call(proxy, "isMethodSpecified"));
    return picked ? Resolution.of(program).pickedByCaller() : Resolution.of(program);
  }

  /** The Convention plugin makes up an action for a page that has none. It goes by that page. */
  private Resolution resolveUndeclared(Object action, Catalog catalog) {
    Object result = ((Map<?, ?>) Reflect.get(action, "getResults")).get("success");
    Object page =
        result == null ? null : ((Map<?, ?>) Reflect.get(result, "getParams")).get("location");
    String className = Reflect.text(action, "getClassName");
    if (page == null
        || !FRAMEWORK.matcher(className).matches()
        || !Reflect.text(proxy, "getMethod").equals(EXECUTE)) {
      return Resolution.unknown("an action that no package declares");
    }
    return Resolution.of(
        catalog.add(
            new Handler(page.toString(), className, EXECUTE).foundBy(page.toString()), false));
  }

  private Handler handler(Object declaring, Object action, String method) {
    String name = Reflect.text(action, "getName");
    String className = classNameOf(action);
    String packageName = Reflect.text(declaring, "getName");
    return new Handler(Reflect.text(declaring, "getNamespace") + "/" + name, className, method)
        .foundBy(packageName, name, className, method)
        .distinguishedBy(packageName);
  }

  /** Its own method, and the application's others that a request might choose in its place. */
  private Set<String> methodsOf(Object action) {
    Class<?> type = classOf(action);
    String own = Reflect.text(action, "getMethodName");
    Set<String> methods = new TreeSet<>();
    if (!own.contains("{")) {
      methods.add(own.isEmpty() ? EXECUTE : own);
    }
    if (type != null && (own.contains("{") || allowsChosenMethods())) {
      Stream.of(type.getMethods())
          .filter(
              method -> method.getParameterCount() == 0 && method.getReturnType() == String.class)
          .filter(method -> !FRAMEWORK.matcher(method.getDeclaringClass().getName()).matches())
          .map(Method::getName)
          .filter(name -> !name.matches("get[A-Z].*|toString"))
          .filter(
              name ->
                  own.contains("{")
                      || Boolean.TRUE.equals(Reflect.call(action, "isAllowedMethod", name)))
          .forEach(methods::add);
    }
    return methods.stream()
        .map(name -> type == null ? name : existing(type, name))
        .filter(Objects::nonNull)
        .collect(toSet());
  }

  private boolean allowsChosenMethods() {
    Object container =
        Reflect.get(requireNonNull(Getters.field(proxy, "configuration")), "getContainer");
    return "true"
        .equals(
            Reflect.call(
                container, "getInstance", String.class, "struts.enable.DynamicMethodInvocation"));
  }

  /** Struts falls back from {@code delete} to {@code doDelete}. Null if there is neither. */
  private static @Nullable String existing(@Nullable Class<?> type, String method) {
    String fallback =
        method.isEmpty()
            ? ""
            : "do" + Character.toUpperCase(method.charAt(0)) + method.substring(1);
    Set<String> names =
        type == null
            ? Collections.emptySet()
            : Stream.of(type.getMethods())
                .filter(each -> each.getParameterCount() == 0)
                .map(Method::getName)
                .collect(toSet());
    return names.contains(method) ? method : names.contains(fallback) ? fallback : null;
  }

  /** As it is declared, an action may leave its class to its package. */
  private String classNameOf(Object action) {
    String own = Reflect.text(action, "getClassName");
    Object declaring = packages.get(Reflect.text(action, "getPackageName"));
    return own.isEmpty() && declaring != null ? Reflect.text(declaring, "getDefaultClassRef") : own;
  }

  /** The factory knows the class of a name that is a Spring bean's. */
  private @Nullable Class<?> classOf(Object action) {
    try {
      return (Class<?>)
          Reflect.call(
              requireNonNull(Getters.field(proxy, "objectFactory")),
              "getClassInstance",
              classNameOf(action));
    } catch (IllegalStateException noSuchClass) {
      return null;
    }
  }
}
