package dev.sluice.agent.container;

import dev.sluice.agent.hook.EntrypointHook;
import dev.sluice.checkpoint.GuardedRequest;
import dev.sluice.finder.PerClass;
import dev.sluice.guard.Guard;
import dev.sluice.log.Logs;
import dev.sluice.status.Health;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiPredicate;
import org.slf4j.Logger;

/** What the agent gives to the code for a container. */
public final class Services {
  private static final Logger LOG = Logs.named("dev.sluice.agent");

  private final Guard guard;
  private final ActiveRequests active;
  private final BiPredicate<String, ClassLoader> isHooked;
  private final ClassValue<Adapter> adapters;
  private final ClassValue<Boolean> checkedElsewhere;
  private final AtomicBoolean warnedOfContainer = new AtomicBoolean();

  public Services(
      Guard guard,
      ActiveRequests active,
      List<ContainerSupport> known,
      BiPredicate<String, ClassLoader> isHooked) {
    adapters =
        new PerClass<>(
            type ->
                known.stream()
                    .filter(container -> container.owns(type))
                    .findFirst()
                    .map(container -> container.adapterFor(type))
                    .orElse(Adapter.UNKNOWN));
    checkedElsewhere =
        new PerClass<>(type -> known.stream().anyMatch(container -> container.checksItself(type)));
    this.guard = guard;
    this.active = active;
    this.isHooked = isHooked;
  }

  /** Whether a container's own hooks check this class of request. */
  public boolean isCheckedElsewhere(Class<?> requestType) {
    return checkedElsewhere.get(requestType);
  }

  public Guard guard() {
    return guard;
  }

  public ActiveRequests active() {
    return active;
  }

  /** For the container's own request. */
  public Adapter adapterOf(Object request) {
    return adapters.get(request.getClass());
  }

  /** Tells the agent which loader holds the classes of the application that a request is for. */
  public void serving(GuardedRequest request, String contextPath, ClassLoader loader) {
    request.agentIsHere(isHooked.test(contextPath, loader), EntrypointHook::isIn);
  }

  /**
   * Says once, in the log and from then on in the status, that only the Servlet API is relied on.
   */
  public void unknownContainer(Class<?> requestType) {
    if (!warnedOfContainer.getAndSet(true)) {
      String message =
          "the agent does not know the container of "
              + requestType.getName()
              + ", and guards it through the Servlet API alone";
      LOG.warn("Sluice: {}; test that your applications work as before", message);
      guard.status().add(status -> status.check(Health.ok("container", message)));
    }
  }
}
