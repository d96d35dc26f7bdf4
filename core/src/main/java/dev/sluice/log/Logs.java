package dev.sluice.log;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.SubstituteLoggingEvent;
import org.slf4j.helpers.SubstituteLogger;

/** Gives loggers that write to the container's own log, whichever thread asks first. */
public final class Logs {
  private static final List<SubstituteLogger> HELD = new ArrayList<>();
  private static final Queue<SubstituteLoggingEvent> LINES = new ConcurrentLinkedQueue<>();
  private static boolean holding;

  private Logs() {}

  /** Loggers made from now on keep their lines until {@link #release}, and start no log manager. */
  public static synchronized void hold() {
    holding = true;
  }

  public static void release() {
    List<SubstituteLogger> loggers;
    synchronized (Logs.class) {
      holding = false;
      loggers = new ArrayList<>(HELD);
      HELD.clear();
    }
    // Without the lock: a log manager's start may load classes, whose hooks ask for a logger.
    loggers.forEach(logger -> logger.setDelegate(real(logger.getName())));
    for (SubstituteLoggingEvent line; (line = LINES.poll()) != null; ) {
      line.getLogger().log(line);
    }
  }

  public static Logger named(String name) {
    synchronized (Logs.class) {
      if (holding) {
        SubstituteLogger logger = new SubstituteLogger(name, LINES, false);
        HELD.add(logger);
        return logger;
      }
    }
    return real(name);
  }

  /**
   * Tomcat ties a logger to the context class loader of the thread that makes it. That would send
   * refusals to one application's log, or to none, and keep the application in memory.
   */
  public static <T> T outsideApplications(Supplier<T> makesLoggers) {
    Thread thread = Thread.currentThread();
    ClassLoader context = thread.getContextClassLoader();
    thread.setContextClassLoader(ClassLoader.getSystemClassLoader());
    try {
      return makesLoggers.get();
    } finally {
      thread.setContextClassLoader(context);
    }
  }

  private static Logger real(String name) {
    return outsideApplications(() -> LoggerFactory.getLogger(name));
  }
}
