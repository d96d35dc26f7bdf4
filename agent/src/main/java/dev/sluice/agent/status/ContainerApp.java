package dev.sluice.agent.status;

import static java.util.Objects.requireNonNull;

import dev.sluice.agent.hook.Hierarchy;
import dev.sluice.status.Deployment;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import javax.management.JMException;
import javax.management.JMRuntimeException;
import javax.management.MBeanServer;
import javax.management.MBeanServerFactory;
import javax.management.ObjectName;
import org.jspecify.annotations.Nullable;

/**
 * An application as its container describes it. Read by reflection, since this runs before the
 * first request has shown which container's classes to link against.
 */
final class ContainerApp {
  final String server;
  final String host;
  final String path;
  final String version;
  final String content;
  final boolean serving;

  /** Whether the server has deployed all that it starts with. */
  final boolean serverStarted;

  private ContainerApp(
      String server,
      String host,
      String path,
      String version,
      Object context,
      boolean serving,
      boolean serverStarted) {
    this.server = server;
    this.host = host;
    this.path = path;
    this.version = version;
    this.content = serving ? Deployment.contentAt(text(context, "getRealPath", "/")) : "";
    this.serving = serving;
    this.serverStarted = serverStarted;
  }

  /**
   * From Tomcat's {@code Context}, Undertow's {@code DeploymentManager} or Jetty's {@code
   * ServletHandler}. Null once it is undeployed.
   */
  static @Nullable ContainerApp of(Object started) {
    if (Hierarchy.has(started.getClass(), "org.apache.catalina.Context"::equals)) {
      return ofTomcat(started);
    }
    return started.getClass().getName().startsWith("io.undertow.")
        ? ofUndertow(started)
        : ofJetty(started);
  }

  /** The applications that a Tomcat started before the agent came, if it shows them in JMX. */
  static List<Object> registeredInJmx() {
    List<Object> contexts = new ArrayList<>();
    try {
      for (MBeanServer beans : MBeanServerFactory.findMBeanServer(null)) {
        for (ObjectName name : beans.queryNames(new ObjectName("*:j2eeType=WebModule,*"), null)) {
          contexts.add(beans.getAttribute(name, "managedResource"));
        }
      }
    } catch (JMException e) {
      contexts.clear(); // A part of the list would pass for the whole.
    }
    contexts.removeIf(
        context -> !Hierarchy.has(context.getClass(), "org.apache.catalina.Context"::equals));
    return contexts;
  }

  private static @Nullable ContainerApp ofTomcat(Object context) {
    Object host = call(context, "getParent");
    Object engine = host == null ? null : call(host, "getParent");
    if (host == null
        || engine == null
        || call(host, "findChild", text(context, "getName")) != context) {
      return null;
    }
    boolean serving = text(context, "getStateName").equals("STARTED");
    // To ask one that is not running for its ServletContext would make it one.
    Object servletContext = serving ? call(context, "getServletContext") : null;
    return new ContainerApp(
        servletContext == null ? "" : text(servletContext, "getServerInfo"),
        text(engine, "getName") + "/" + text(host, "getName"),
        text(context, "getPath"),
        text(context, "getWebappVersion"),
        context,
        serving,
        text(engine, "getStateName").equals("STARTED"));
  }

  private static @Nullable ContainerApp ofJetty(Object handler) {
    Object context = call(handler, "getServletContext");
    Object server = call(handler, "getServer");
    if (context == null || server == null || !Boolean.TRUE.equals(call(handler, "isStarted"))) {
      return null;
    }
    return new ContainerApp(
        text(context, "getServerInfo"),
        text(context, "getVirtualServerName"),
        text(context, "getContextPath"),
        "",
        context,
        Boolean.TRUE.equals(
            call(requireNonNull(call(context, "getContextHandler")), "isAvailable")),
        Boolean.TRUE.equals(call(server, "isStarted")));
  }

  private static @Nullable ContainerApp ofUndertow(Object manager) {
    Object deployment = call(manager, "getDeployment");
    Object context = deployment == null ? null : call(deployment, "getServletContext");
    if (context == null) {
      return null;
    }
    return new ContainerApp(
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

  private static String text(Object target, String method, String... arguments) {
    return Objects.toString(call(target, method, arguments), "");
  }

  private static @Nullable Object call(Object target, String method, String... arguments) {
    Class<?>[] types = new Class<?>[arguments.length];
    Arrays.fill(types, String.class);
    try {
      return target.getClass().getMethod(method, types).invoke(target, (Object[]) arguments);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(
          target.getClass().getName() + " does not answer " + method, e);
    }
  }
}
