package dev.sluice.agent.hook;

import static net.bytebuddy.matcher.ElementMatchers.hasDescriptor;
import static net.bytebuddy.matcher.ElementMatchers.isConstructor;
import static net.bytebuddy.matcher.ElementMatchers.named;
import static net.bytebuddy.matcher.ElementMatchers.takesArguments;

import dev.sluice.boot.Checks;
import dev.sluice.boot.Handoffs;
import dev.sluice.boot.Hooks;
import dev.sluice.boot.StartedApps;
import dev.sluice.boot.ThreadContext;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.implementation.bytecode.assign.Assigner;
import net.bytebuddy.matcher.ElementMatcher;
import org.jspecify.annotations.Nullable;

/** Where requests come in: Tomcat's own pipeline, and the Servlet API of any other container. */
final class ContainerHooks {
  static final String TOMCAT = "org.apache.catalina.core.StandardHostValve";

  private static final String ADAPTER = "org.apache.catalina.connector.CoyoteAdapter";
  private static final String APPLICATION = "org.apache.catalina.core.StandardContext";
  private static final String TOMCAT_ASYNC = "org.apache.catalina.core.AsyncContextImpl";
  private static final String WEB_SOCKET =
      "org.apache.tomcat.websocket.server.WsHttpUpgradeHandler";
  private static final String UNDERTOW_DEPLOYMENT =
      "io.undertow.servlet.core.DeploymentManagerImpl";
  private static final String ASYNC_EJB_CALL =
      "org.jboss.as.ejb3.component.interceptors.AsyncInvocationTask";
  private static final String SERVLET_API = "/servlet/ServletResponse;";

  private ContainerHooks() {}

  static List<Hook> byName() {
    List<Hook> hooks = new ArrayList<>(inTomcat());
    for (String environment : Arrays.asList("", "ee8.", "ee9.", "ee10.", "ee11.")) {
      String handler = "org.eclipse.jetty." + environment + "servlet.ServletHandler";
      hooks.add(new Hook("Jetty", handler, named("doStart"), Deploying.class));
    }
    hooks.add(new Hook("Undertow", UNDERTOW_DEPLOYMENT, named("deploy"), Deploying.class));
    hooks.add(new Hook("WildFly", ASYNC_EJB_CALL, isConstructor(), HandoffHooks.Made.class));
    hooks.add(new Hook("WildFly", ASYNC_EJB_CALL, named("run"), HandoffHooks.Run.class));
    return hooks;
  }

  private static List<Hook> inTomcat() {
    return Arrays.asList(
        new Hook("Tomcat", TOMCAT, named("invoke"), Serving.class),
        new Hook("Tomcat", ADAPTER, named("service"), Served.class),
        new Hook("Tomcat", ADAPTER, named("asyncDispatch"), Resuming.class),
        new Hook("Tomcat", TOMCAT_ASYNC, named("fireOnComplete"), Completing.class),
        new Hook(
            "Tomcat",
            APPLICATION,
            named("startInternal").or(named("stopInternal")),
            InBackground.class),
        new Hook("Tomcat", APPLICATION, named("startInternal"), Deploying.class),
        new Hook("Tomcat", WEB_SOCKET, named("preInit"), HandoffHooks.Made.class),
        new Hook(
            "Tomcat",
            WEB_SOCKET,
            named("init").or(named("upgradeDispatch")),
            HandoffHooks.Run.class));
  }

  static List<Hook> byContent() {
    String requestAndResponse = "L%1$s/servlet/ServletRequest;L%1$s/servlet/ServletResponse;";
    return Arrays.asList(
        new Hook(
            "servlets",
            SERVLET_API,
            inBoth("service", requestAndResponse)
                .or(inBoth("doFilter", requestAndResponse + "L%1$s/servlet/FilterChain;")),
            ServletApi.class),
        new Hook(
            "servlets",
            "/servlet/AsyncContext",
            named("start")
                .and(takesArguments(Runnable.class))
                .and(
                    method ->
                        Hierarchy.has(
                            method.getDeclaringType().asErasure(), ContainerHooks::isAsyncContext)),
            Starting.class));
  }

  static boolean isServletType(String name) {
    return name.endsWith(".servlet.Servlet")
        || name.endsWith(".servlet.Filter")
        || isAsyncContext(name);
  }

  private static boolean isAsyncContext(String name) {
    return name.endsWith(".servlet.AsyncContext");
  }

  private static ElementMatcher.Junction<MethodDescription> inBoth(String name, String parameters) {
    String descriptor = "(" + parameters + ")V";
    return named(name)
        .and(
            hasDescriptor(String.format(descriptor, "javax"))
                .or(hasDescriptor(String.format(descriptor, "jakarta"))));
  }

  static final class Serving {
    @Advice.OnMethodEnter(skipOn = Checks.Blocked.class)
    static Checks.@Nullable Scope enter(@Advice.Argument(0) Object request) throws IOException {
      return Hooks.checks().enterTomcat(request, false);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class)
    static void exit(@Advice.Enter Checks.@Nullable Scope scope) {
      if (scope != null) {
        scope.leave(null);
      }
    }
  }

  static final class Served {
    @Advice.OnMethodExit(onThrowable = Throwable.class)
    static void exit() {
      ThreadContext.enter(null);
    }
  }

  /** An application starts and stops alike whether Tomcat or a request to its manager says so. */
  static final class InBackground {
    @Advice.OnMethodEnter
    static @Nullable ThreadContext enter() {
      return ThreadContext.enter(null);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class)
    static void exit(@Advice.Enter @Nullable ThreadContext earlier) {
      ThreadContext.enter(earlier);
    }
  }

  /** So that the status knows of an application before its first request. */
  static final class Deploying {
    @Advice.OnMethodEnter
    static void enter(@Advice.This Object app) {
      StartedApps.add(app);
    }
  }

  static final class Resuming {
    @Advice.OnMethodEnter
    static Checks.@Nullable Scope enter(@Advice.Argument(0) Object request) throws IOException {
      return Hooks.checks().enterTomcat(request, true);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class)
    static void exit(@Advice.Enter Checks.@Nullable Scope scope) {
      if (scope != null) {
        scope.leave(null);
      }
    }
  }

  static final class Completing {
    @Advice.OnMethodEnter
    static Checks.@Nullable Scope enter(@Advice.FieldValue("request") @Nullable Object request)
        throws IOException {
      return request == null ? null : Hooks.checks().enterTomcat(request, true);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class)
    static void exit(@Advice.Enter Checks.@Nullable Scope scope) {
      if (scope != null) {
        scope.leave(null);
      }
    }
  }

  @SuppressWarnings("UnusedVariable") // To assign a parameter changes it in the hooked method.
  static final class ServletApi {
    @Advice.OnMethodEnter(skipOn = Checks.Blocked.class)
    static Checks.@Nullable Scope enter(
        @Advice.Argument(value = 0, readOnly = false, typing = Assigner.Typing.DYNAMIC)
            Object request,
        @Advice.Argument(1) Object response,
        @Advice.Origin("#m") String method)
        throws IOException {
      Checks.Scope scope =
          Hooks.checks().enterServletApi(request, response, method.equals("service"));
      if (scope != null) {
        request = scope.request();
      }
      return scope;
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class)
    static void exit(
        @Advice.Enter Checks.@Nullable Scope scope,
        @Advice.Thrown(readOnly = false) @Nullable Throwable thrown) {
      if (scope != null) {
        thrown = scope.leave(thrown);
      }
    }
  }

  @SuppressWarnings("UnusedVariable")
  static final class Starting {
    @Advice.OnMethodEnter
    static void enter(@Advice.Argument(value = 0, readOnly = false) @Nullable Runnable task) {
      task = Handoffs.wrapped(task);
    }
  }
}
