package dev.sluice.agent.container;

import dev.sluice.checkpoint.AuditContext;
import dev.sluice.checkpoint.GuardedRequest;
import dev.sluice.guard.Guard;
import java.util.function.BiPredicate;

/** What the agent gives to the code for a container. */
public final class Services {
  private final Guard guard;
  private final ActiveRequests active;
  private final BiPredicate<String, ClassLoader> isHooked;
  private final AuditContext audit;

  public Services(Guard guard, ActiveRequests active, BiPredicate<String, ClassLoader> isHooked) {
    this.audit = AuditContext.of(guard);
    this.guard = guard;
    this.active = active;
    this.isHooked = isHooked;
  }

  public Guard guard() {
    return guard;
  }

  public ActiveRequests active() {
    return active;
  }

  public AuditContext audit() {
    return audit;
  }

  /** Tells the agent which loader holds the classes of the application that a request is for. */
  public void serving(GuardedRequest request, String contextPath, ClassLoader loader) {
    if (isHooked.test(contextPath, loader)) {
      request.entrypointsAreHooked();
    }
  }
}
