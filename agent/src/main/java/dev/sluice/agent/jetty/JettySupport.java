package dev.sluice.agent.jetty;

import static dev.sluice.agent.container.DeployedApp.call;
import static dev.sluice.agent.container.DeployedApp.text;
import static java.util.Collections.singletonList;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toList;

import dev.sluice.agent.container.Adapter;
import dev.sluice.agent.container.ContainerSupport;
import dev.sluice.agent.container.DeployedApp;
import dev.sluice.agent.hook.ApprovalHooks;
import dev.sluice.agent.hook.Hierarchy;
import dev.sluice.agent.hook.Hook;
import dev.sluice.agent.hook.ServletHooks;
import dev.sluice.code.HostedApp;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Jetty 9 to 12, in each of its environments. */
public final class JettySupport implements ContainerSupport {
  @Override
  public List<Hook> hooks() {
    return Stream.of("", "ee8.", "ee9.", "ee10.", "ee11.")
        .map(environment -> "org.eclipse.jetty." + environment)
        .flatMap(
            prefix ->
                Stream.of(
                    ServletHooks.deploying("Jetty", prefix + "servlet.ServletHandler", "doStart"),
                    ApprovalHooks.afterUnpacking(prefix + "webapp.WebAppContext", "preConfigure")))
        .collect(toList());
  }

  @Override
  public boolean owns(Class<?> type) {
    return Hierarchy.has(type, name -> name.startsWith("org.eclipse.jetty."));
  }

  @Override
  public Adapter adapterFor(Class<?> requestType) {
    return new JettyAdapter(requestType);
  }

  @Override
  public @Nullable HostedApp hosting(Object starting) {
    return owns(starting.getClass()) ? new JettyApp(starting) : null;
  }

  @Override
  public String housekeeping() {
    return "org\\.eclipse\\.jetty\\.security\\.\\w+LoginService";
  }

  @Override
  public List<String> threadPools() {
    return singletonList("org.eclipse.jetty.util.thread.");
  }

  @Override
  public @Nullable DeployedApp describe(Object handler) {
    Object context = call(handler, "getServletContext");
    Object server = call(handler, "getServer");
    if (context == null || server == null || !Boolean.TRUE.equals(call(handler, "isStarted"))) {
      return null;
    }
    return new DeployedApp(
        text(context, "getServerInfo"),
        text(context, "getVirtualServerName"),
        text(context, "getContextPath"),
        "",
        context,
        Boolean.TRUE.equals(
            call(requireNonNull(call(context, "getContextHandler")), "isAvailable")),
        Boolean.TRUE.equals(call(server, "isStarted")));
  }
}
