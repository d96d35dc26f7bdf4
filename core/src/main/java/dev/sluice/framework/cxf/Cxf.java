package dev.sluice.framework.cxf;

import static java.util.Collections.singletonList;
import static java.util.Objects.requireNonNull;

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
import org.jspecify.annotations.Nullable;

/** CXF, where each endpoint's address is part of its routes. */
public final class Cxf extends HandlerFramework {
  private static final String CXF = "org.apache.cxf.";
  private static final String METHODS = CXF + "service.invoker.MethodDispatcher";

  /** Before a resource's arguments are read. */
  private static final HandlerHook PARAMETERS =
      new HandlerHook(CXF + "jaxrs.utils.JAXRSUtils", "processParameters", 3, "utils/JAXRSUtils");

  /** Before an operation's arguments are read, and so before a one-way call is answered. */
  private static final HandlerHook READ =
      new HandlerHook(CXF + "databinding.DataReader", "read", 2, "model/MessagePartInfo");

  /** Before it runs, which is where an operation without arguments is first seen. */
  private static final HandlerHook INVOKE =
      new HandlerHook(
          CXF + "interceptor.ServiceInvokerInterceptor",
          "handleMessage",
          1,
          "ServiceInvokerInterceptor");

  public Cxf() {
    super(
        "CXF",
        singletonList(CXF + "transport.servlet.CXFNonSpringServlet"),
        singletonList(INVOKE),
        PARAMETERS,
        READ);
  }

  @Override
  public boolean isShownBy(String text) {
    return text.contains(CXF + "transport.servlet.")
        || text.contains(CXF + "jaxrs.servlet.")
        || Framework.isJar(text, "cxf-rt-frontend-jax[rw]s");
  }

  @Override
  public List<Handler> declared(HookedCall call) {
    List<Handler> handlers = new ArrayList<>();
    Object registry = requireNonNull(Reflect.field(call.dispatcher(), "destinationRegistry"));
    for (Object destination : Reflect.items(Reflect.get(registry, "getDestinations"))) {
      Object observer = Reflect.call(destination, "getMessageObserver");
      if (observer != null) {
        List<Object> endpoints =
            Reflect.has(observer, "getEndpoints")
                ? Reflect.items(Reflect.get(observer, "getEndpoints"))
                : singletonList(Reflect.get(observer, "getEndpoint"));
        endpoints.forEach(
            endpoint -> handlers.addAll(handlersOf(endpoint, routeOf(destination, call))));
      }
    }
    return handlers;
  }

  @Override
  public Resolution resolve(HookedCall call, Catalog catalog) {
    Object message =
        call.hook == READ ? currentMessage(call) : call.argument(call.hook == PARAMETERS ? 2 : 0);
    Object destination = message == null ? null : Reflect.call(message, "getDestination");
    // A handler may call other services, as a client or within the process.
    if (message == null
        || destination == null
        || !Reflect.has(destination, "getPath")
        || isReply(message)) {
      return Resolution.NO_PROGRAM;
    }
    String route = routeOf(destination, call);
    if (call.hook == PARAMETERS) {
      Object operation = call.argument(0);
      return JaxRs.resolve(
          catalog,
          route,
          (Class<?>) Reflect.get(operation, "getClassResourceInfo", "getServiceClass"),
          (Method) Reflect.get(operation, "getMethodToInvoke"),
          call.earlier());
    }
    Object exchange = Reflect.get(message, "getExchange");
    Object service = Reflect.get(exchange, "getService");
    Object operation = Reflect.call(exchange, "getBindingOperationInfo");
    if (Reflect.has(service, "getClassResourceInfos") || (operation == null && call.hook == READ)) {
      return Resolution.NO_PROGRAM;
    }
    Method method = operation == null ? null : methodOf(operation, service);
    return Resolution.of(
        method == null ? null : catalog.find(route, Reflect.signature(method)), service);
  }

  private static List<Handler> handlersOf(Object endpoint, String route) {
    Object service = Reflect.get(endpoint, "getService");
    if (Reflect.has(service, "getClassResourceInfos")) {
      List<Class<?>> classes = new ArrayList<>();
      Reflect.items(Reflect.get(service, "getClassResourceInfos"))
          .forEach(each -> classes.add((Class<?>) Reflect.get(each, "getServiceClass")));
      return JaxRs.declared(route, classes);
    }
    List<Handler> handlers = new ArrayList<>();
    for (Object operation :
        Reflect.items(Reflect.get(endpoint, "getEndpointInfo", "getBinding", "getOperations"))) {
      Method method = methodOf(operation, service);
      if (method != null) {
        handlers.add(Handler.ofOperation(route, method).foundBy(route, Reflect.signature(method)));
      }
    }
    return handlers;
  }

  private static @Nullable Method methodOf(Object operation, Object service) {
    Object methods = ((Map<?, ?>) service).get(METHODS);
    return methods == null ? null : (Method) Reflect.call(methods, "getMethod", operation);
  }

  private static String routeOf(Object destination, HookedCall call) {
    return call.prefix() + "/" + Reflect.text(destination, "getPath");
  }

  private static boolean isReply(Object message) {
    return Boolean.TRUE.equals(((Map<?, ?>) message).get(CXF + "client"));
  }

  private static @Nullable Object currentMessage(HookedCall call) {
    Class<?> chain =
        Reflect.load(CXF + "phase.PhaseInterceptorChain", call.self().getClass().getClassLoader());
    return chain == null ? null : Reflect.call(chain, "getCurrentMessage");
  }
}
