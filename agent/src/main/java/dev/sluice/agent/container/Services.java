package dev.sluice.agent.container;

import dev.sluice.guard.Guard;
import java.util.function.BiConsumer;

/** What the agent gives to the code for a container. */
public final class Services {
  private final Guard guard;
  private final ActiveRequests active;
  private final BiConsumer<String, ClassLoader> appSeen;

  public Services(Guard guard, ActiveRequests active, BiConsumer<String, ClassLoader> appSeen) {
    this.guard = guard;
    this.active = active;
    this.appSeen = appSeen;
  }

  public Guard guard() {
    return guard;
  }

  public ActiveRequests active() {
    return active;
  }

  /** Tells the agent which loader holds the classes of the application that a request is for. */
  public void serving(String contextPath, ClassLoader loader) {
    appSeen.accept(contextPath, loader);
  }
}
