package dev.sluice.framework.metro;

import static java.util.Collections.singletonList;
import static java.util.Objects.requireNonNull;

import dev.sluice.finder.Reflect;
import dev.sluice.handler.Catalog;
import dev.sluice.handler.Handler;
import dev.sluice.handler.HandlerFramework;
import dev.sluice.handler.HandlerHook;
import dev.sluice.handler.HookedCall;
import dev.sluice.handler.Resolution;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;

/** Metro. It is asked after its SOAP handlers, and before it reads an operation's arguments. */
public final class Metro extends HandlerFramework {
  private static final String WS = "com.sun.xml.ws.";
  private static final HandlerHook OPERATION =
      new HandlerHook(WS + "server.sei.SEIInvokerTube", "processRequest", 1, "SEIInvokerTube");
  private static final HandlerHook PROVIDER =
      new HandlerHook(
          WS + "server.provider.ProviderInvokerTube", "processRequest", 1, "ProviderInvokerTube");

  public Metro() {
    super(
        "Metro",
        singletonList(WS + "transport.http.servlet.WSServlet"),
        singletonList(OPERATION),
        PROVIDER);
  }

  @Override
  public boolean isShownBy(String text) {
    return text.contains(WS + "transport.http.servlet.") || text.equals("WEB-INF/sun-jaxws.xml");
  }

  @Override
  public List<Handler> declared(HookedCall call) {
    List<Handler> handlers = new ArrayList<>();
    Object delegate = requireNonNull(Reflect.field(call.dispatcher(), "delegate"));
    for (Object adapter : Reflect.items(Reflect.field(delegate, "adapters"))) {
      String route = Reflect.text(adapter, "getValidPath");
      Object endpoint = Reflect.get(adapter, "getEndpoint");
      Object model = Reflect.call(endpoint, "getSEIModel");
      if (model == null) {
        handlers.add(
            new Handler(route, identityOf(endpoint), "invoke")
                .opaqueIf(true)
                .foundBy(identityOf(endpoint), ""));
        continue;
      }
      for (Object operation : Reflect.items(Reflect.get(model, "getJavaMethods"))) {
        Method method = (Method) Reflect.get(operation, "getMethod");
        handlers.add(
            Handler.ofOperation(route, method)
                .foundBy(identityOf(endpoint), Reflect.signature(method)));
      }
    }
    return handlers;
  }

  @Override
  public Resolution resolve(HookedCall call, Catalog catalog) {
    Object packet = call.argument(0);
    String endpoint = identityOf(requireNonNull(Reflect.field(packet, "endpoint")));
    if (call.hook == PROVIDER) {
      return Resolution.of(catalog.find(endpoint, ""), call.self());
    }
    Object binding =
        Reflect.get(requireNonNull(Reflect.field(call.self(), "model")), "getDatabinding");
    try {
      Object operation = requireNonNull(Reflect.call(binding, "resolveJavaMethod", packet));
      return Resolution.of(
          catalog.find(endpoint, Reflect.signature((Method) Reflect.get(operation, "getMethod"))),
          call.self());
    } catch (IllegalStateException e) {
      if (e.getCause() != null
          && e.getCause().getClass().getSimpleName().equals("DispatchException")) {
        // The message names no operation, and Metro is about to say so.
        return Resolution.NO_PROGRAM;
      }
      throw e;
    }
  }

  private static String identityOf(Object endpoint) {
    return ((Class<?>) Reflect.get(endpoint, "getImplementationClass")).getName();
  }
}
