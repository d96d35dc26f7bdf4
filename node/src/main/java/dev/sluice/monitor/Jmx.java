package dev.sluice.monitor;

import dev.sluice.log.Logs;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import org.slf4j.Logger;

/** Publishes a bean. Monitoring that fails is logged, and never stops the guard. */
public final class Jmx {
  private static final Logger LOG = Logs.named("dev.sluice.jmx");

  private Jmx() {}

  /** Returns what withdraws the bean again. */
  public static Runnable publish(Object bean, String type, Path policyFile) {
    MBeanServer server = ManagementFactory.getPlatformMBeanServer();
    try {
      String policy = ObjectName.quote(policyFile.toString());
      ObjectName name = new ObjectName("dev.sluice:type=" + type + ",policy=" + policy);
      server.registerMBean(bean, name);
      return () -> withdraw(server, name);
    } catch (JMException e) {
      LOG.warn("Sluice: {} is not shown in JMX", type, e);
      return () -> {};
    }
  }

  private static void withdraw(MBeanServer server, ObjectName name) {
    try {
      server.unregisterMBean(name);
    } catch (JMException e) {
      LOG.warn("Sluice: {} could not be withdrawn from JMX", name, e);
    }
  }
}
