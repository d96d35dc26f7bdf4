package dev.sluice.framework.spring;

import static java.util.Collections.emptyList;
import static java.util.Collections.singletonList;

import dev.sluice.finder.Reflect;
import dev.sluice.handler.Catalog;
import dev.sluice.handler.Handler;
import dev.sluice.handler.HandlerFramework;
import dev.sluice.handler.HandlerHook;
import dev.sluice.handler.HookedCall;
import dev.sluice.handler.Program;
import dev.sluice.handler.Resolution;
import dev.sluice.policy.Framework;
import java.lang.reflect.Method;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Spring MVC. It is asked after its interceptors, one of which may hold the login, and before it
 * binds an argument.
 */
public final class SpringMvc extends HandlerFramework {
  private static final String WEB = "org.springframework.web.";
  private static final HandlerHook HANDLE =
      new HandlerHook(WEB + "servlet.HandlerAdapter", "handle", 3, "web/servlet/ModelAndView");

  /** Until Spring 4.3, two kinds of controller choose their method only after that. */
  private static final HandlerHook NAMED_METHOD =
      new HandlerHook(
          SpringHandlers.MULTI_ACTION, "invokeNamedMethod", 3, "web/servlet/ModelAndView");

  private static final HandlerHook ANNOTATED_METHOD =
      new HandlerHook(
          WEB + "bind.annotation.support.HandlerMethodInvoker",
          "invokeHandlerMethod",
          4,
          "support/HandlerMethodInvoker");

  /** These serve static files, or say which methods and origins a route accepts. */
  private static final Pattern NO_PROGRAM =
      Pattern.compile(
          "org\\.springframework\\.web\\.servlet\\..*[.$](ResourceHttpRequestHandler|DefaultServletHttpRequestHandler|PreFlight\\w*Handler|HttpOptionsHandler)");

  public SpringMvc() {
    super(
        "Spring MVC",
        singletonList("org.springframework.web.servlet.DispatcherServlet"),
        singletonList(HANDLE),
        NAMED_METHOD,
        ANNOTATED_METHOD);
  }

  @Override
  public boolean isShownBy(String text) {
    return text.contains("org.springframework.web.servlet.DispatcherServlet")
        || Framework.isJar(text, "spring-webmvc");
  }

  @Override
  public String methodThatChooses() {
    return SpringHandlers.HANDLE_REQUEST;
  }

  @Override
  public List<Handler> declared(HookedCall call) {
    return new SpringHandlers(call.prefix(), SpringMvc::isNoProgram).of(call.dispatcher());
  }

  @Override
  public Resolution resolve(HookedCall call, Catalog catalog) {
    if (call.hook == NAMED_METHOD) {
      Object controller = call.self();
      String method = call.argument(0).toString();
      return SpringHandlers.namedMethodsOf(controller).containsKey(method)
          ? Resolution.of(find(catalog, controller, method, ""), controller).pickedByCaller()
          : Resolution.NO_PROGRAM;
    }
    if (call.hook == ANNOTATED_METHOD) {
      Object controller = call.argument(1);
      return Resolution.of(
          find(catalog, controller, Reflect.signature((Method) call.argument(0)), ""), controller);
    }
    Object handler = call.argument(2);
    if (Reflect.isA(handler.getClass(), WEB + "method.HandlerMethod")) {
      return resolveMethod(handler, catalog);
    }
    if (isNoProgram(handler.getClass())
        || Reflect.isA(
            call.self().getClass(),
            WEB + "servlet.mvc.annotation.AnnotationMethodHandlerAdapter")) {
      return Resolution.NO_PROGRAM;
    }
    Resolution gate = catalog.gate(SpringHandlers.identityOf(handler));
    if (gate != null) {
      return gate;
    }
    Object route =
        Reflect.call(
            call.argument(0), "getAttribute", WEB + "servlet.HandlerMapping.bestMatchingPattern");
    Resolution resolution =
        Resolution.of(find(catalog, handler, "", String.valueOf(route)), handler);
    return Reflect.isA(handler.getClass(), WEB + "servlet.mvc.UrlFilenameViewController")
        ? resolution.withOnlyTheseViews(emptyList())
        : resolution;
  }

  private static Resolution resolveMethod(Object handler, Catalog catalog) {
    Method method = (Method) Reflect.get(handler, "getMethod");
    Object registered =
        Reflect.has(handler, "getResolvedFromHandlerMethod")
            ? Reflect.call(handler, "getResolvedFromHandlerMethod")
            : null;
    Object bean = Reflect.get(registered == null ? handler : registered, "getBean");
    String signature = Reflect.signature(method);
    Program program = catalog.find(SpringHandlers.identityOf(bean), signature);
    if (program == null) {
      program = find(catalog, Reflect.get(handler, "getBean"), signature, "");
    }
    return program == null && isNoProgram(method.getDeclaringClass())
        ? Resolution.NO_PROGRAM
        : Resolution.of(program, bean);
  }

  /** A bean that is made for each request is known only by its class, and perhaps its route. */
  private static @Nullable Program find(Catalog catalog, Object bean, String method, String route) {
    String type = Reflect.userClass(bean.getClass()).getName();
    Program program = catalog.find(SpringHandlers.identityOf(bean), method);
    program = program == null ? catalog.find(type, method, route) : program;
    return program == null ? catalog.find(type, method, "") : program;
  }

  private static boolean isNoProgram(Class<?> type) {
    return NO_PROGRAM.matcher(type.getName()).matches();
  }
}
