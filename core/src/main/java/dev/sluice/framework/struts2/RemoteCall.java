package dev.sluice.framework.struts2;

import static java.util.Objects.requireNonNull;

import dev.sluice.finder.Getters;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** A JSON-RPC call, which the JSON plug-in makes on the current action in place of its method. */
final class RemoteCall {
  private static final String CONTEXT = "com.opensymphony.xwork2.ActionContext";

  private RemoteCall() {}

  static List<String> namesOf(Map<?, ?> call, Predicate<String> isListed) {
    Object method = call.get("method");
    if (!(method instanceof String)) {
      return Collections.emptyList(); // The plug-in calls nothing.
    }
    Object invocation = requireNonNull(Getters.get(context(), "actionInvocation"));
    Object action = requireNonNull(Getters.get(invocation, "action"));
    return new ActionNames(requireNonNull(Getters.get(invocation, "proxy")), isListed)
        .ofCall((String) method, publishedAs((String) method, action.getClass()));
  }

  private static Object context() {
    try {
      return Class.forName(CONTEXT, false, Thread.currentThread().getContextClassLoader())
          .getMethod("getContext")
          .invoke(null);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("the current action cannot be found", e);
    }
  }

  /** The methods that {@code @SMDMethod(name = ...)} calls so, in the class or above it. */
  private static List<String> publishedAs(String name, Class<?> type) {
    List<String> methods = new ArrayList<>();
    for (Method method : type.getDeclaredMethods()) {
      for (Annotation mark : method.getAnnotations()) {
        if (mark.annotationType().getSimpleName().equals("SMDMethod")
            && name.equals(Getters.get(mark, "name"))) {
          methods.add(method.getName());
        }
      }
    }
    for (Class<?> contract : type.getInterfaces()) {
      methods.addAll(publishedAs(name, contract));
    }
    if (type.getSuperclass() != null) {
      methods.addAll(publishedAs(name, type.getSuperclass()));
    }
    return methods;
  }
}
