package dev.sluice.agent.tomcat;

import static dev.sluice.agent.container.DeployedApp.call;
import static dev.sluice.agent.container.DeployedApp.text;
import static java.util.Collections.singletonList;

import dev.sluice.agent.container.ContainerSupport;
import dev.sluice.agent.container.DeployedApp;
import dev.sluice.agent.hook.Hierarchy;
import dev.sluice.agent.hook.Hook;
import java.security.AccessController;
import java.security.PrivilegedAction;
import java.util.ArrayList;
import java.util.List;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.MBeanServerFactory;
import javax.management.ObjectName;
import org.jspecify.annotations.Nullable;

/** Tomcat 8.5 to 11, standing alone or embedded. */
public final class TomcatSupport implements ContainerSupport {
  @Override
  public List<Hook> hooks() {
    return TomcatHooks.all();
  }

  @Override
  public boolean owns(Class<?> type) {
    return Hierarchy.has(type, name -> name.startsWith("org.apache.catalina."));
  }

  @Override
  public boolean checksItself(Class<?> requestType) {
    return requestType.getName().startsWith("org.apache.catalina.")
        && AccessController.doPrivileged(
            (PrivilegedAction<Boolean>)
                () -> Hook.hasClass(requestType.getClassLoader(), TomcatHooks.TOMCATS_ALONE));
  }

  @Override
  public boolean hasOwnGate() {
    return true;
  }

  @Override
  public String housekeeping() {
    return "org\\.apache\\.catalina\\.(realm\\.\\w+Realm|session\\.\\w+Store)";
  }

  @Override
  public List<String> threadPools() {
    return singletonList("org.apache.tomcat.util.threads.");
  }

  @Override
  public @Nullable DeployedApp describe(Object context) {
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
    return new DeployedApp(
        servletContext == null ? "" : text(servletContext, "getServerInfo"),
        text(engine, "getName") + "/" + text(host, "getName"),
        text(context, "getPath"),
        text(context, "getWebappVersion"),
        context,
        serving,
        text(engine, "getStateName").equals("STARTED"));
  }

  /** A Tomcat may show them in JMX. */
  @Override
  public List<Object> deployedEarlier() {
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
}
