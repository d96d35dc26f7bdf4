package dev.sluice.framework.struts2;

import static dev.sluice.framework.struts2.Declarations.map;
import static dev.sluice.framework.struts2.Declarations.namespaceOf;
import static dev.sluice.framework.struts2.Declarations.ownMethodOf;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toSet;

import dev.sluice.finder.Reflect;
import dev.sluice.handler.Catalog;
import dev.sluice.handler.Handler;
import dev.sluice.handler.Program;
import dev.sluice.handler.Resolution;
import dev.sluice.handler.WildcardTargets;
import dev.sluice.name.Names;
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
  private final Declarations declarations;

  ActionHandlers(Object proxy) {
    this.proxy = proxy;
    this.declarations = new Declarations(proxy);
  }

  /** Only a method that is marked for remote calls can run, under its own name or the mark's. */
  static Resolution resolveRemote(Object action, @Nullable Object wanted, Catalog catalog) {
    String className = Reflect.userClass(action.getClass()).getName();
    return RemoteCall.methodsFor(wanted, action)
        .findFirst()
        .map(
            method ->
                catalog.add(new Handler("/", className, method).foundBy(className, method), true))
        .map(program -> Resolution.of(program).pickedByCaller())
        .orElse(Resolution.NO_PROGRAM);
  }

  List<Handler> declared() {
    List<Handler> handlers = new ArrayList<>();
    declarations.forEach(
        (declaring, action) -> {
          if (!Reflect.text(action, "getClassName").contains("{")) {
            boolean opaque = targetsOf(action).leaveTemplateToCaller();
            methodsOf(action)
                .forEach(
                    method -> handlers.add(handler(declaring, action, method).opaqueIf(opaque)));
          }
        });
    return handlers;
  }

  /**
   * The same under the names of {@code profile: struts2}, in which only a request fills a wildcard.
   */
  List<String> declaredActions() {
    Set<String> names = new TreeSet<>();
    declarations.forEach(
        (declaring, action) -> {
          String name = Names.join(namespaceOf(declaring), Reflect.text(action, "getName"));
          if (!Wildcards.areIn(name)) {
            String own = existing(classOf(action), ownMethodOf(action));
            names.add(name);
            methodsOf(action).stream()
                .filter(method -> own != null && !method.equals(own))
                .forEach(method -> names.add(Names.join(name, method)));
          }
        });
    return new ArrayList<>(names);
  }

  Resolution resolve(Catalog catalog) {
    Object action = Reflect.get(proxy, "getConfig");
    Object declaring = declarations.packageOf(action);
    Object declared = declarations.of(action);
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
    Resolution resolution = Resolution.of(program);
    if (Wildcards.areIn(Reflect.text(declared, "getName"))
        && targetsOf(declared).leavePageToCaller()) {
      resolution = resolution.withOnlyTheseViews(fixedViews(declaring, declared));
    }
    return picked ? resolution.pickedByCaller() : resolution;
  }

  private static WildcardTargets targetsOf(Object declared) {
    return new WildcardTargets(
        Reflect.text(declared, "getClassName") + ownMethodOf(declared),
        locationsIn(map(declared, "getResults")));
  }

  private static List<String> fixedViews(Object declaring, Object declared) {
    List<String> locations = locationsIn(map(declared, "getResults"));
    locations.addAll(locationsIn(map(declaring, "getAllGlobalResults")));
    locations.replaceAll(
        each -> each.startsWith("/") ? each : Names.join(namespaceOf(declaring), each));
    return WildcardTargets.fixedAmong(locations);
  }

  private static List<String> locationsIn(Map<?, ?> results) {
    return results.values().stream()
        .map(result -> Objects.toString(map(result, "getParams").get("location"), ""))
        .collect(toCollection(ArrayList::new));
  }

  /** The Convention plugin makes up an action for a page that has none. It goes by that page. */
  private Resolution resolveUndeclared(Object action, Catalog catalog) {
    Object result = map(action, "getResults").get("success");
    Object page = result == null ? null : map(result, "getParams").get("location");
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
    String own = ownMethodOf(action);
    Set<String> methods = new TreeSet<>();
    if (!own.contains("{")) {
      methods.add(own);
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
    Object container = Reflect.get(declarations.configuration, "getContainer");
    return "true"
        .equals(
            Reflect.call(
                container, "getInstance", String.class, "struts.enable.DynamicMethodInvocation"));
  }

  /** Struts falls back from {@code delete} to {@code doDelete}. Null if there is neither. */
  private static @Nullable String existing(@Nullable Class<?> type, String method) {
    String fallback = Declarations.fallbackOf(method);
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
    Object declaring = declarations.packageOf(action);
    return own.isEmpty() && declaring != null ? Reflect.text(declaring, "getDefaultClassRef") : own;
  }

  /** The factory knows the class of a name that is a Spring bean's. */
  private @Nullable Class<?> classOf(Object action) {
    try {
      return (Class<?>)
          Reflect.call(
              requireNonNull(Reflect.field(proxy, "objectFactory")),
              "getClassInstance",
              classNameOf(action));
    } catch (IllegalStateException noSuchClass) {
      return null;
    }
  }
}
