package dev.sluice.agent.hook;

import dev.sluice.host.Threads;
import org.jspecify.annotations.Nullable;

/**
 * Stops a container whose Servlet API is too old to guard. The first API to load is the container's
 * own; a later one is only some library's.
 */
final class ServletApiCheck {
  private static final String TOO_OLD =
      "this container's Servlet API is older than 3.1, and the agent cannot guard it";

  private final HookLedger ledger;
  private volatile boolean passed;

  ServletApiCheck(HookLedger ledger) {
    this.ledger = ledger;
  }

  /**
   * Whether the class must not load. In a server that was running already, that fails the attach.
   */
  boolean refuses(String name, @Nullable ClassLoader loader, boolean running) {
    if (passed || loader == null || !name.endsWith(".servlet.Servlet")) {
      return false;
    }
    String sinceServlet31 = name.replace('.', '/').replaceFirst("Servlet$", "ReadListener.class");
    passed = loader.getResource(sinceServlet31) != null;
    if (passed || !name.startsWith("javax.")) {
      return false;
    }
    ledger.problem(TOO_OLD);
    if (!running) {
      // Not on this thread, whose class-loading locks a shutdown hook may need.
      Thread exit = Threads.daemon("sluice-exit", () -> System.exit(1));
      exit.setDaemon(false);
      exit.start();
    }
    return true;
  }
}
