package dev.sluice.bench.measure;

import dev.sluice.testing.server.Disk;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The computer that the figures come from. */
public final class Machine {
  private Machine() {}

  public static String describe() {
    Matcher model =
        Pattern.compile("model name\\s*: (.*)").matcher(Disk.read(Path.of("/proc/cpuinfo")));
    return "%d cores of %s, %s, Java %s, Tomcat %s and %s"
        .formatted(
            Runtime.getRuntime().availableProcessors(),
            model.find() ? model.group(1) : System.getProperty("os.arch"),
            System.getProperty("os.name"),
            System.getProperty("java.version"),
            System.getProperty("tomcat9.version"),
            System.getProperty("tomcat10.version"));
  }

  /** In a virtual machine, a heap's first touch of a page can cost more than the work measured. */
  public static String[] fixedHeap(int megabytes) {
    return new String[] {"-Xms" + megabytes + "m", "-Xmx" + megabytes + "m", "-XX:+AlwaysPreTouch"};
  }

  /**
   * How much more this JVM's heap holds after the work than before, with its result still in use.
   */
  public static double megabytesKeptBy(Callable<Object> work) throws Exception {
    double before = liveMegabytes();
    Object result = work.call();
    try {
      return liveMegabytes() - before;
    } finally {
      Reference.reachabilityFence(result);
    }
  }

  private static double liveMegabytes() {
    // JNDI's answers have finalizers, which hold others, and so outlive several collections.
    for (int round = 0; round < 4; round++) {
      ManagementFactory.getMemoryMXBean().gc();
      Runtime.getRuntime().runFinalization();
    }
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6;
  }
}
