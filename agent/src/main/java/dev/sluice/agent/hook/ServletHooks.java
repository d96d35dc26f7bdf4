package dev.sluice.agent.hook;

import static net.bytebuddy.matcher.ElementMatchers.hasDescriptor;
import static net.bytebuddy.matcher.ElementMatchers.named;
import static net.bytebuddy.matcher.ElementMatchers.takesArguments;

import dev.sluice.boot.Checks;
import dev.sluice.boot.Handoffs;
import dev.sluice.boot.Hooks;
import dev.sluice.boot.StartedApps;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.implementation.bytecode.assign.Assigner;
import net.bytebuddy.matcher.ElementMatcher;
import org.jspecify.annotations.Nullable;

/** Where requests come in: the Servlet API of any container. */
public final class ServletHooks {
  private static final String SERVLET_API = "/servlet/ServletResponse;";

  private ServletHooks() {}

  /** For the method of a container's object for an application that starts it. */
  public static Hook deploying(String container, String className, String method) {
    return new Hook(container, className, named(method), Deploying.class);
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
                            method.getDeclaringType().asErasure(), ServletHooks::isAsyncContext)),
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

  /** So that the status knows of an application before its first request. */
  static final class Deploying {
    @Advice.OnMethodEnter
    static void enter(@Advice.This Object app) {
      StartedApps.add(app);
    }
  }

  @SuppressWarnings("UnusedVariable") // To assign a parameter changes it in the hooked method.
  static final class ServletApi {
    @Advice.OnMethodEnter(skipOn = Checks.Blocked.class)
    static Checks.@Nullable Scope enter(
        @Advice.Argument(value = 0, readOnly = false, typing = Assigner.Typing.DYNAMIC)
            Object request,
        @Advice.Argument(1) Object response,
        @Advice.This(optional = true) @Nullable Object component,
        @Advice.Origin("#m") String method)
        throws IOException {
      Checks.Scope scope =
          component == null
              ? null
              : Hooks.checks()
                  .enterServletApi(component, request, response, method.equals("service"));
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
