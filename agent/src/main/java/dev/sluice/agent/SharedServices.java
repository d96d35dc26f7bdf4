package dev.sluice.agent;

import dev.sluice.agent.hook.DriverLogging;
import dev.sluice.boot.ServerReady;
import dev.sluice.host.Threads;
import dev.sluice.log.Logs;
import dev.sluice.monitor.Jmx;
import java.lang.instrument.Instrumentation;
import java.security.AccessController;
import java.security.PrivilegedAction;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * A JVM makes its log manager and its MBean server once, for whoever asks first. The agent runs
 * before a server can say which it wants, so it uses neither until the server is ready.
 */
final class SharedServices {
  /** For a container that shows itself only at its first request. */
  private static final long PATIENCE_SECONDS = 60;

  private SharedServices() {}

  static void leaveToServer(Instrumentation instrumentation) {
    if (System.getProperty("java.util.logging.manager") == null) {
      Logs.hold();
      instrumentation.addTransformer(new DriverLogging());
    }
    Jmx.hold();
    CountDownLatch released = new CountDownLatch(1);
    // The caller may be an application, which a security manager allows neither.
    ServerReady.then(
        () ->
            AccessController.doPrivileged(
                (PrivilegedAction<Boolean>)
                    () -> {
                      released.countDown();
                      Logs.release();
                      Jmx.release();
                      return true;
                    }));
    Threads.daemon("start", () -> releaseAtLast(released)).start();
  }

  private static void releaseAtLast(CountDownLatch released) {
    try {
      if (!released.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        ServerReady.now();
      }
    } catch (InterruptedException e) {
      ServerReady.now();
    }
  }
}
