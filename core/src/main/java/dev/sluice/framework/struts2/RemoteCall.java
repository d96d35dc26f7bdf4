package dev.sluice.framework.struts2;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toList;

import dev.sluice.finder.Reflect;
import java.lang.reflect.Method;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A JSON-RPC call, which the JSON plug-in makes on the current action in place of its method. */
final class RemoteCall {
  private static final String CONTEXT = "com.opensymphony.xwork2.ActionContext";

  private RemoteCall() {}

  static List<String> namesOf(Map<?, ?> call, Predicate<String> isListed) {
    Object method = call.get("method");
    if (!(method instanceof String)) {
      return Collections.emptyList(); // The plug-in calls nothing.
    }
    Object invocation =
        Reflect.get(
            requireNonNull(
                Reflect.load(CONTEXT, Thread.currentThread().getContextClassLoader()),
                "the current action cannot be found"),
            "getContext",
            "getActionInvocation");
    return new ActionNames(Reflect.get(invocation, "getProxy"), isListed)
        .ofCall(
            (String) method,
            methodsFor(method, Reflect.get(invocation, "getAction")).collect(toList()));
  }

  /** The methods marked with {@code @SMDMethod} that have that name, as their own or the mark's. */
  static Stream<String> methodsFor(@Nullable Object wanted, Object action) {
    return Reflect.lineage(action.getClass()).stream()
        .flatMap(type -> Stream.of(type.getDeclaredMethods()))
        .filter(method -> isPublishedAs(wanted, method))
        .map(Method::getName);
  }

  private static boolean isPublishedAs(@Nullable Object wanted, Method method) {
    return Stream.of(method.getAnnotations())
        .filter(mark -> mark.annotationType().getSimpleName().equals("SMDMethod"))
        .anyMatch(
            mark -> method.getName().equals(wanted) || Reflect.text(mark, "name").equals(wanted));
  }
}
