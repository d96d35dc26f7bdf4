package dev.sluice.agent.tomcat;

import static java.util.Arrays.asList;
import static java.util.stream.Collectors.toList;
import static net.bytebuddy.matcher.ElementMatchers.named;

import dev.sluice.agent.hook.ApprovalHooks;
import dev.sluice.agent.hook.HandoffHooks;
import dev.sluice.agent.hook.Hook;
import dev.sluice.agent.hook.ServletHooks;
import dev.sluice.boot.Checks;
import dev.sluice.boot.Hooks;
import dev.sluice.boot.ThreadContext;
import java.io.IOException;
import java.util.List;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/** Where requests come into Tomcat's own pipeline, and leave it. */
final class TomcatHooks {
  private static final String NAME = "Tomcat";
  static final String TOMCATS_ALONE = "org.apache.catalina.util.LifecycleBase";
  private static final String HOST = "org.apache.catalina.core.StandardHostValve";
  private static final String ADAPTER = "org.apache.catalina.connector.CoyoteAdapter";
  private static final String APPLICATION = "org.apache.catalina.core.StandardContext";
  private static final String ASYNC = "org.apache.catalina.core.AsyncContextImpl";
  private static final String WEB_SOCKET =
      "org.apache.tomcat.websocket.server.WsHttpUpgradeHandler";

  private TomcatHooks() {}

  /** GlassFish and Payara have a fork of these classes, and are guarded through the Servlet API. */
  static List<Hook> all() {
    return byName().stream().map(hook -> hook.onlyBeside(TOMCATS_ALONE)).collect(toList());
  }

  private static List<Hook> byName() {
    return asList(
        new Hook(NAME, HOST, named("invoke"), Serving.class),
        new Hook(NAME, ADAPTER, named("service"), Served.class),
        new Hook(NAME, ADAPTER, named("asyncDispatch"), Resuming.class),
        new Hook(NAME, ASYNC, named("fireOnComplete"), Completing.class),
        new Hook(
            NAME,
            APPLICATION,
            named("startInternal").or(named("stopInternal")),
            InBackground.class),
        ServletHooks.deploying(NAME, APPLICATION, "startInternal"),
        ApprovalHooks.beforeStart(APPLICATION, "startInternal"),
        new Hook(NAME, WEB_SOCKET, named("preInit"), HandoffHooks.Made.class),
        new Hook(
            NAME, WEB_SOCKET, named("init").or(named("upgradeDispatch")), HandoffHooks.Run.class));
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
}
