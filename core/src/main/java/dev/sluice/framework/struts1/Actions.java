package dev.sluice.framework.struts1;

import static java.util.Arrays.asList;
import static java.util.Collections.emptyList;
import static java.util.Collections.singletonList;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toList;

import dev.sluice.finder.Reflect;
import dev.sluice.handler.Catalog;
import dev.sluice.handler.Handler;
import dev.sluice.handler.Program;
import dev.sluice.handler.Resolution;
import dev.sluice.handler.WildcardTargets;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One action mapping, and the methods that it can run. */
final class Actions {
  static final String DISPATCH_ACTION = "org.apache.struts.actions.DispatchAction";
  static final String DISPATCHER = "org.apache.struts.actions.ActionDispatcher";
  static final String EXECUTE = "execute";
  private static final List<String> PASSING_ON =
      asList("org.apache.struts.actions.ForwardAction", "org.apache.struts.actions.IncludeAction");

  private final String route;
  private final String className;
  private final String parameter;

  /** Whether a wildcard fills in the class, so that the route alone does not tell what runs. */
  private final boolean classVaries;

  private final Object module;

  /** With its wildcards unfilled. */
  private final Object declared;

  Actions(Object config) {
    module = Reflect.get(config, "getModuleConfig");
    declared = declarationOf(config, module);
    route = Reflect.text(module, "getPrefix") + Reflect.text(declared, "getPath");
    className = Reflect.text(config, "getType");
    parameter = Reflect.text(config, "getParameter");
    classVaries = Reflect.text(declared, "getType").contains("{");
  }

  static boolean isWritten(Class<?> action, String method) {
    return Reflect.methods(action, method).stream().anyMatch(Actions::isActionMethod);
  }

  List<Handler> declared() {
    Class<?> type = load();
    if (type == null || !dispatches(type)) {
      return classVaries
          ? emptyList()
          : singletonList(handler(EXECUTE).opaqueIf(targets(false).leaveTemplateToCaller()));
    }
    boolean onlyOne =
        Reflect.isA(type, "org.apache.struts.actions.MappingDispatchAction")
            && !parameter.contains("{");
    Set<String> methods = new TreeSet<>();
    Stream.of(type.getMethods())
        .filter(Actions::isActionMethod)
        .map(Method::getName)
        .filter(name -> !onlyOne || name.equals(parameter))
        .forEach(methods::add);
    Stream.of(EXECUTE, "unspecified", "cancelled")
        .filter(name -> isWritten(type, name))
        .forEach(methods::add);
    if (!Reflect.isA(type, DISPATCH_ACTION)) {
      // It only hands over to its dispatcher.
      methods.remove(EXECUTE);
    }
    return methods.stream().map(name -> handler(name).inGroup(route, EXECUTE)).collect(toList());
  }

  Resolution beforeChoice(Catalog catalog) {
    Resolution gate = catalog.gate(route);
    return gate == null ? running(EXECUTE, catalog) : gate;
  }

  Resolution running(String method, Catalog catalog) {
    Program program = catalog.find(route, className, method);
    if (program == null && classVaries && load() == null) {
      return Resolution.unknown("a wildcard gives a class that does not exist");
    }
    Resolution resolution =
        Resolution.of(program == null ? catalog.add(handler(method), classVaries) : program);
    boolean pageVaries =
        route.contains("*") && targets(catalog.gate(route) != null).leavePageToCaller();
    return pageVaries ? resolution.withOnlyTheseViews(fixedViews()) : resolution;
  }

  /** An action that dispatches may take its method from its parameter. */
  private WildcardTargets targets(boolean dispatches) {
    List<String> targets = pathsOf(declared);
    Stream.of(
            "getForward",
            "getInclude",
            PASSING_ON.contains(className) ? "getParameter" : "getInput")
        .forEach(getter -> targets.add(Reflect.text(declared, getter)));
    return new WildcardTargets(
        Reflect.text(declared, "getType")
            + (dispatches ? Reflect.text(declared, "getParameter") : ""),
        targets);
  }

  private List<String> fixedViews() {
    List<String> targets = pathsOf(declared);
    targets.addAll(pathsOf(module));
    targets.add(Reflect.text(declared, "getInput"));
    targets.replaceAll(Reflect.text(module, "getPrefix")::concat);
    return WildcardTargets.fixedAmong(targets);
  }

  /** Of an action's or a module's forwards and exception handlers. */
  private static List<String> pathsOf(Object owner) {
    return Stream.of("findForwardConfigs", "findExceptionConfigs")
        .flatMap(getter -> Reflect.items(Reflect.get(owner, getter)).stream())
        .map(each -> Reflect.text(each, "getPath"))
        .collect(toCollection(ArrayList::new));
  }

  private Handler handler(String method) {
    return new Handler(route, className, method).foundBy(route, className, method);
  }

  private @Nullable Class<?> load() {
    return Reflect.load(className, Thread.currentThread().getContextClassLoader());
  }

  /** For a wildcard, Struts hands out a copy that has the request's own path. */
  private static Object declarationOf(Object config, Object module) {
    String path = Reflect.text(config, "getPath");
    if (((Map<?, ?>) requireNonNull(Reflect.field(module, "actionConfigs"))).get(path) == config) {
      return config;
    }
    for (Object declared : Reflect.items(Reflect.get(module, "findActionConfigs"))) {
      String pattern =
          Pattern.quote(Reflect.text(declared, "getPath"))
              .replace("**", "\\E.{0,}\\Q")
              .replace("*", "\\E[^/]{0,}\\Q");
      if (Pattern.compile(pattern, Pattern.DOTALL).matcher(path).matches()) {
        return declared;
      }
    }
    throw new IllegalStateException("Struts has made up an action that no mapping declares");
  }

  private static boolean dispatches(Class<?> type) {
    return Reflect.isA(type, DISPATCH_ACTION)
        || Reflect.lineage(type).stream()
            .flatMap(each -> Stream.of(each.getDeclaredFields()))
            .anyMatch(field -> Reflect.isA(field.getType(), DISPATCHER));
  }

  private static boolean isActionMethod(Method method) {
    return method.getParameterCount() == 4
        && method.getParameterTypes()[0].getSimpleName().equals("ActionMapping")
        && !method.getDeclaringClass().getName().startsWith("org.apache.struts.");
  }
}
