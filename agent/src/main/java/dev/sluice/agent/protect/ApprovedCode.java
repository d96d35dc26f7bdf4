package dev.sluice.agent.protect;

import dev.sluice.agent.container.ContainerSupport;
import dev.sluice.agent.container.Containers;
import dev.sluice.agent.container.RequestContext;
import dev.sluice.boot.PageStep;
import dev.sluice.boot.StartedApps;
import dev.sluice.code.Approvals;
import dev.sluice.code.HostedApp;
import dev.sluice.code.PinnedApp;
import dev.sluice.finder.Reflect;
import dev.sluice.guard.Guard;
import dev.sluice.policy.Policy;
import dev.sluice.reload.PolicyFollower;
import java.util.List;

/** Brings each start of an application, and each step of Jasper's, to the approved lists. */
public final class ApprovedCode {
  private final Guard guard;
  private final Containers containers;
  private final List<ContainerSupport> known;

  public ApprovedCode(Guard guard, Containers containers, List<ContainerSupport> known) {
    this.guard = guard;
    this.containers = containers;
    this.known = known;
    guard
        .approvals()
        .findRequestsBy(
            () -> {
              RequestContext context = RequestContext.ofThread();
              return context == null ? null : context.guarded();
            });
    guard.follow(
        new PolicyFollower() {
          @Override
          public void prepare(Policy next) {
            if (Approvals.areNeededBy(next.rules())) {
              StartedApps.all().stream()
                  .filter(ApprovedCode.this::hasOwnGate)
                  .forEach(app -> containers.tomcat(app).requireApproved(app));
            }
          }
        });
  }

  /**
   * @throws SecurityException if it may not start
   */
  public void starting(Object app) {
    if (hasOwnGate(app)) {
      if (Approvals.areNeededBy(guard.snapshot().policy().rules())) {
        containers.tomcat(app).requireApproved(app);
      }
      return;
    }
    for (ContainerSupport container : known) {
      HostedApp hosted = container.hosting(app);
      if (hosted != null) {
        guard.approvals().requireMayStart(guard.approvals().add(hosted));
      }
    }
  }

  public boolean compiling(Object context, PageStep step) {
    PinnedApp app =
        guard.approvals().apps().isEmpty()
            ? null
            : guard.approvals().loadedBy((ClassLoader) Reflect.get(context, "getClassLoader"));
    if (app == null) {
      return false;
    }
    switch (step) {
      case NEW:
        app.pages().adopt(context);
        return false;
      case ASKING_IF_STALE:
        return app.pages().mustCompile(context);
      case COMPILING:
        app.pages().compiling(context);
        return false;
      default:
        app.pages().compiled(context, step == PageStep.COMPILED);
        return false;
    }
  }

  /** In Tomcat, the agent places the gate that the Valve would. */
  private boolean hasOwnGate(Object app) {
    return known.stream()
        .anyMatch(container -> container.owns(app.getClass()) && container.hasOwnGate());
  }
}
