package dev.sluice.framework.resteasy;

import static java.util.Arrays.asList;
import static java.util.Collections.singletonList;

import dev.sluice.finder.Reflect;
import dev.sluice.handler.Catalog;
import dev.sluice.handler.Handler;
import dev.sluice.handler.HandlerFramework;
import dev.sluice.handler.HandlerHook;
import dev.sluice.handler.HookedCall;
import dev.sluice.handler.JaxRs;
import dev.sluice.handler.Resolution;
import dev.sluice.policy.Framework;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * RESTEasy. It is asked once it has matched a method, and before it reads that method's arguments.
 */
public final class Resteasy extends HandlerFramework {
  private static final String SERVLET = "org.jboss.resteasy.plugins.server.servlet.";
  private static final HandlerHook INVOKE =
      new HandlerHook(
          "org.jboss.resteasy.core.ResourceMethodInvoker",
          "invokeOnTarget",
          3,
          "core/ResourceMethodInvoker");

  private static final HandlerHook LOCATE = locating("resolveTargetFromLocator");
  private static final HandlerHook LOCATE_IN_3 = locating("createResource");

  public Resteasy() {
    super(
        "RESTEasy",
        asList(SERVLET + "HttpServletDispatcher", SERVLET + "FilterDispatcher"),
        singletonList(INVOKE),
        LOCATE,
        LOCATE_IN_3);
  }

  @Override
  public boolean isShownBy(String text) {
    return text.contains(SERVLET) || Framework.isJar(text, "resteasy-(jaxrs|core)");
  }

  @Override
  public List<Handler> declared(HookedCall call) {
    Map<?, ?> byRoute =
        (Map<?, ?>) Reflect.get(call.dispatcher(), "getDispatcher", "getRegistry", "getBounded");
    List<Class<?>> classes = new ArrayList<>();
    for (Object invokers : byRoute.values()) {
      for (Object invoker : Reflect.items(invokers)) {
        boolean locator = !Reflect.has(invoker, "getResourceClass");
        classes.add(
            locator
                ? ((Method) Reflect.get(invoker, "getMethod")).getDeclaringClass()
                : (Class<?>) Reflect.get(invoker, "getResourceClass"));
      }
    }
    return JaxRs.declared(call.prefix(), classes);
  }

  @Override
  public Resolution resolve(HookedCall call, Catalog catalog) {
    return JaxRs.resolve(
        catalog,
        call.prefix(),
        call.hook == INVOKE
            ? (Class<?>) Reflect.get(call.self(), "getResourceClass")
            : call.argument(2).getClass(),
        (Method) Reflect.get(call.self(), "getMethod"),
        call.earlier());
  }

  private static HandlerHook locating(String method) {
    return new HandlerHook(
        "org.jboss.resteasy.core.ResourceLocatorInvoker", method, 3, "core/ResourceLocatorInvoker");
  }
}
