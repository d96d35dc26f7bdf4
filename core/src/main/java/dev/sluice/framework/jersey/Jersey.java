package dev.sluice.framework.jersey;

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

/**
 * Jersey. It is asked once it has matched a method, and before it reads that method's arguments.
 */
public final class Jersey extends HandlerFramework {
  private static final HandlerHook INVOKE =
      new HandlerHook(
          "org.glassfish.jersey.server.model.ResourceMethodInvoker",
          "invoke",
          2,
          "model/ResourceMethodInvoker");

  private static final HandlerHook LOCATE =
      new HandlerHook(
          "org.glassfish.jersey.server.internal.routing.SubResourceLocatorRouter",
          "getResource",
          1,
          "routing/SubResourceLocatorRouter");

  public Jersey() {
    super(
        "Jersey",
        singletonList("org.glassfish.jersey.servlet.ServletContainer"),
        singletonList(INVOKE),
        LOCATE);
  }

  @Override
  public boolean isShownBy(String text) {
    return text.contains("org.glassfish.jersey.servlet.")
        || Framework.isJar(text, "jersey-container-servlet(-core)?");
  }

  @Override
  public List<Handler> declared(HookedCall call) {
    Object application = Reflect.get(call.dispatcher(), "getConfiguration");
    List<Class<?>> classes = new ArrayList<>();
    Reflect.items(Reflect.get(application, "getClasses"))
        .forEach(type -> classes.add((Class<?>) type));
    Reflect.items(Reflect.get(application, "getSingletons"))
        .forEach(each -> classes.add(each.getClass()));
    return JaxRs.declared(call.prefix(), classes);
  }

  @Override
  public Resolution resolve(HookedCall call, Catalog catalog) {
    Object locator = call.hook == LOCATE ? Reflect.field(call.self(), "locatorModel") : null;
    Class<?> resource =
        (Class<?>)
            (locator == null
                ? Reflect.get(call.self(), "getResourceClass")
                : Reflect.get(locator, "getInvocable", "getHandler", "getHandlerClass"));
    // Jersey's own answers to OPTIONS, which say what a route accepts.
    if (resource.getName().startsWith("org.glassfish.jersey.server.wadl.processor.")) {
      return Resolution.NO_PROGRAM;
    }
    if (Reflect.isA(resource, "org.glassfish.jersey.process.Inflector")) {
      return Resolution.unknown("a resource that was built in code");
    }
    Object method =
        locator == null
            ? Reflect.get(call.self(), "getResourceMethod")
            : Reflect.get(locator, "getInvocable", "getHandlingMethod");
    return JaxRs.resolve(catalog, call.prefix(), resource, (Method) method, call.earlier());
  }
}
