package dev.sluice.it.probe.grizzly;

import java.lang.management.ManagementFactory;
import java.util.logging.LogManager;
import javax.management.MBeanServer;
import javax.management.MBeanServerBuilder;
import javax.management.MBeanServerDelegate;

/** A server that chooses its log manager and MBean server in its own first lines. */
public final class LateChoices {
  private LateChoices() {}

  public static void main(String[] args) throws Exception {
    System.setProperty("java.util.logging.manager", OwnLogs.class.getName());
    System.setProperty("javax.management.builder.initial", OwnBeans.class.getName());
    System.out.println("logs by " + LogManager.getLogManager().getClass().getSimpleName());
    System.out.println("beans in " + ManagementFactory.getPlatformMBeanServer().getDefaultDomain());
    GrizzlyMain.main(args);
  }

  /** Known by its name. */
  public static final class OwnLogs extends LogManager {}

  /** Known by its default domain. */
  public static final class OwnBeans extends MBeanServerBuilder {
    @Override
    public MBeanServer newMBeanServer(
        String domain, MBeanServer outer, MBeanServerDelegate delegate) {
      return super.newMBeanServer("OwnBeans", outer, delegate);
    }
  }
}
