package dev.sluice.monitor;

import static java.util.Objects.requireNonNull;

import dev.sluice.log.Logs;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import org.slf4j.Logger;

/** Publishes a bean. Monitoring that fails is logged, and never stops the guard. */
public final class Jmx {
  private static final Logger LOG = Logs.named("dev.sluice.jmx");

  private static final List<Runnable> HELD = new ArrayList<>();
  private static boolean holding;

  private Jmx() {}

  /** Beans wait for {@link #release}, so that the MBean server is not made before it. */
  public static synchronized void hold() {
    holding = true;
  }

  public static synchronized void release() {
    holding = false;
    HELD.forEach(Runnable::run);
    HELD.clear();
  }

  /** Returns what withdraws the bean again. */
  public static synchronized Runnable publish(Object bean, String type, Path policyFile) {
    if (!holding) {
      return register(bean, type, policyFile);
    }
    AtomicReference<Runnable> undo = new AtomicReference<>(() -> {});
    Runnable later = () -> undo.set(register(bean, type, policyFile));
    HELD.add(later);
    return () -> {
      synchronized (Jmx.class) {
        HELD.remove(later);
        requireNonNull(undo.get()).run();
      }
    };
  }

  private static Runnable register(Object bean, String type, Path policyFile) {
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
