package dev.sluice.agent.undertow;

import static dev.sluice.agent.container.DeployedApp.call;
import static dev.sluice.agent.container.DeployedApp.text;
import static java.util.Arrays.asList;
import static net.bytebuddy.matcher.ElementMatchers.isConstructor;
import static net.bytebuddy.matcher.ElementMatchers.named;

import dev.sluice.agent.container.Adapter;
import dev.sluice.agent.container.BridgeLoader;
import dev.sluice.agent.container.ContainerSupport;
import dev.sluice.agent.container.DeployedApp;
import dev.sluice.agent.hook.ApprovalHooks;
import dev.sluice.agent.hook.HandoffHooks;
import dev.sluice.agent.hook.Hook;
import dev.sluice.agent.hook.ServletHooks;
import dev.sluice.code.HostedApp;
import dev.sluice.finder.Reflect;
import dev.sluice.guard.CannotStart;
import java.lang.instrument.Instrumentation;
import java.lang.management.ManagementFactory;
import java.util.List;
import javax.management.JMException;
import javax.management.JMRuntimeException;
import javax.management.ObjectName;
import org.jspecify.annotations.Nullable;

/** Undertow, embedded or in WildFly. */
public final class UndertowSupport implements ContainerSupport {
  private static final String ASYNC_EJB_CALL =
      "org.jboss.as.ejb3.component.interceptors.AsyncInvocationTask";

  @Override
  public List<Hook> hooks() {
    return asList(
        ServletHooks.deploying(
            "Undertow", "io.undertow.servlet.core.DeploymentManagerImpl", "deploy"),
        ApprovalHooks.beforeProcessing(
            "org.jboss.as.server.deployment.module.ModuleSpecProcessor", "deploy"),
        new Hook("WildFly", ASYNC_EJB_CALL, isConstructor(), HandoffHooks.Made.class),
        new Hook("WildFly", ASYNC_EJB_CALL, named("run"), HandoffHooks.Run.class));
  }

  @Override
  public boolean owns(Class<?> type) {
    return type.getName().startsWith("io.undertow.");
  }

  @Override
  public @Nullable Adapter adapterFor(Class<?> requestType) {
    return requestType.getName().equals("io.undertow.servlet.spec.HttpServletRequestImpl")
        ? BridgeLoader.instantiate(
            "dev.sluice.agent.undertow.UndertowAdapter", Adapter.class, requestType)
        : null;
  }

  @Override
  public boolean defers(Runnable start, Instrumentation instrumentation) throws CannotStart {
    boolean launches = JbossModules.launchesThisJvm();
    if (launches) {
      JbossModules.beforeServer(instrumentation, start);
    }
    return launches;
  }

  @Override
  public @Nullable HostedApp hosting(Object starting) {
    return starting.getClass().getName().startsWith("org.jboss.as.")
        ? WildFlyApp.of(Reflect.get(starting, "getDeploymentUnit"))
        : null;
  }

  @Override
  public String housekeeping() {
    return "org\\.jboss\\.jca\\.adapters\\.jdbc\\.[\\w.]+ManagedConnectionFactory"
        + "|org\\.wildfly\\.security\\.auth\\.realm\\..*";
  }

  @Override
  public List<String> threadPools() {
    return asList("org.jboss.threads.", "org.xnio.");
  }

  @Override
  public @Nullable DeployedApp describe(Object manager) {
    Object deployment = call(manager, "getDeployment");
    Object context = deployment == null ? null : call(deployment, "getServletContext");
    if (context == null) {
      return null;
    }
    return new DeployedApp(
        text(context, "getServerInfo"),
        text(context, "getVirtualServerName"),
        text(context, "getContextPath"),
        "",
        context,
        text(manager, "getState").equals("STARTED"),
        isWildFlyStarted());
  }

  /** Embedded Undertow never says that it has deployed all that it will. */
  private static boolean isWildFlyStarted() {
    try {
      ObjectName state = new ObjectName("jboss.root:type=state");
      Object running =
          ManagementFactory.getPlatformMBeanServer().getAttribute(state, "RunningState");
      return String.valueOf(running).equalsIgnoreCase("normal");
    } catch (JMException | JMRuntimeException e) {
      return false;
    }
  }
}
