package dev.sluice.tomcat;

import dev.sluice.checkpoint.GuardedApp;
import dev.sluice.guard.Guard;
import dev.sluice.policy.App;
import dev.sluice.status.Deployment;
import dev.sluice.status.Deployment.State;
import dev.sluice.status.Health;
import dev.sluice.status.NodeStatus;
import dev.sluice.status.StatusSource;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.catalina.Container;
import org.apache.catalina.ContainerListener;
import org.apache.catalina.Context;
import org.apache.catalina.Engine;
import org.apache.catalina.LifecycleState;
import org.apache.catalina.Service;
import org.apache.catalina.util.ServerInfo;

/**
 * A Valve's part of the status. It tells of every application in the server, wherever the Valve
 * stands, since those that it does not reach are the ones that matter.
 */
final class ValveStatus implements StatusSource {
  private final Container top;
  private final Guard guard;

  ValveStatus(Container top, Guard guard) {
    this.top = top;
    this.guard = guard;
  }

  @Override
  public void reportTo(NodeStatus.Builder status) {
    status.enforcer(NodeStatus.Enforcer.VALVE).server(ServerInfo.getServerInfo());
    status.seesAllDeployments();
    for (Container engine : engines()) {
      for (Container host : engine.findChildren()) {
        for (Container context : host.findChildren()) {
          status.deployment(describe(engine.getName() + "/" + host.getName(), (Context) context));
        }
      }
    }
    for (App app : lackingAgent(guard)) {
      status.check(
          Health.problem("agent", describeLack(app), "sluice install --agent, and restart"));
    }
    if (!guard.snapshot().policy().agent().isEmpty() && !AgentPresence.isAttached()) {
      status.check(
          Health.problem(
              "agent",
              "the policy's agent section is not enforced, as no agent is running",
              "sluice install --agent, and restart; or sluice attach"));
    }
  }

  private List<Container> engines() {
    Container root = top;
    while (root.getParent() != null) {
      root = root.getParent();
    }
    if (!(root instanceof Engine)) {
      return Collections.emptyList(); // The Valve's own container is being removed.
    }
    Service own = ((Engine) root).getService();
    if (own == null || own.getServer() == null) {
      return Collections.singletonList(root);
    }
    return Stream.of(own.getServer().findServices())
        .<Container>map(Service::getContainer)
        .filter(Objects::nonNull)
        .collect(Collectors.toList());
  }

  private Deployment describe(String host, Context context) {
    State state =
        guard.snapshot().app(context.getPath()) == null ? State.UNLISTED : State.UNGUARDED;
    String by = "";
    boolean serving = context.getState() == LifecycleState.STARTED;
    // An installation listens to each container that it reaches.
    for (ContainerListener listener : context.findContainerListeners()) {
      Installation installation = listener instanceof Installation ? (Installation) listener : null;
      GuardedApp app =
          installation == null ? null : installation.guard().snapshot().app(context.getPath());
      serving &=
          installation == null || !installation.guard().approvals().shutsOut(context.getPath());
      if (installation == null || app == null) {
        continue;
      }
      serving &= !installation.hasFailed(context);
      if (installation.guard() != guard && by.isEmpty()) {
        state = State.OTHER_POLICY;
        by = "the Valve of " + installation.guard().policyFile();
      } else if (installation.guard() == guard && installation.isOfValve()) {
        state = State.guarded(app.settings().observes());
        by = "the Valve";
      }
    }
    String version = context.getWebappVersion();
    return serving
        ? new Deployment(host, context.getPath(), version, contentOf(context), state, by)
        : new Deployment(host, context.getPath(), version, "", State.STOPPED, "");
  }

  private static String contentOf(Context context) {
    try {
      return Deployment.contentAt(context.getRealPath("/"));
    } catch (IllegalStateException stoppedMeanwhile) {
      return "";
    }
  }

  /** The apps that are checked at entry points, if no agent is there to hook them. */
  static List<App> lackingAgent(Guard guard) {
    return guard.snapshot().policy().rules().apps().stream()
        .filter(app -> !app.entrypoints().isEmpty() && !AgentPresence.isAttached())
        .collect(Collectors.toList());
  }

  static String describeLack(App app) {
    return app.contextPath()
        + (app.observes() ? " cannot be observed" : " is refused")
        + ", because it is checked at entry points, which need the agent";
  }
}
