package dev.sluice.tomcat;

import static java.util.stream.Collectors.toSet;

import dev.sluice.checkpoint.GuardedRequest;
import dev.sluice.code.Approvals;
import dev.sluice.guard.CannotStart;
import dev.sluice.guard.Guard;
import dev.sluice.log.Logs;
import dev.sluice.policy.App;
import dev.sluice.policy.Policy;
import dev.sluice.reload.PolicyFollower;
import dev.sluice.status.StatusSource;
import dev.sluice.text.Escapes;
import java.io.IOException;
import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import org.apache.catalina.Container;
import org.apache.catalina.ContainerEvent;
import org.apache.catalina.ContainerListener;
import org.apache.catalina.Context;
import org.apache.catalina.Lifecycle;
import org.apache.catalina.LifecycleEvent;
import org.apache.catalina.LifecycleListener;
import org.apache.catalina.LifecycleState;
import org.apache.catalina.Wrapper;
import org.apache.catalina.connector.Request;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * Keeps the checkpoints in every guarded application beneath one container, as applications come,
 * go and restart, and as the policy changes.
 *
 * <p>Events place them ahead of time, which a dispatch from another application needs. Each request
 * checks again, since it can overtake an event.
 */
public final class Installation implements ContainerListener, LifecycleListener, PolicyFollower {
  private static final Logger LOG = Logs.named("dev.sluice.tomcat");

  private final Container top;
  private final Guard guard;
  private final Checkpoints checkpoints;
  private final CodeGate gate;
  private final Set<Context> failed =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  /** Null in the agent, which reports for itself. */
  private volatile @Nullable StatusSource valveStatus;

  /** The context paths of the newest policy, which may not be in force yet. */
  private volatile Set<String> upcoming = Collections.emptySet();

  private volatile boolean closed;

  public Installation(Container top, Guard guard) throws CannotStart {
    Internals.requireAll();
    this.top = top;
    this.guard = guard;
    this.checkpoints = Checkpoints.of(guard);
    this.gate = new CodeGate(top, guard.approvals());
    guard.follow(this);
    openGateFor(guard.snapshot().policy());
    forAllBeneath(top, this::follow);
    warnOfAgentSection();
    warnOfAbsentApps();
  }

  static Installation ofValve(Container top, Guard guard) throws CannotStart {
    String obstacle = obstacleToValve(top, guard.snapshot().policy());
    if (obstacle != null) {
      guard.release();
      throw new CannotStart(guard.policyFile() + " cannot be enforced: " + obstacle);
    }
    Installation installation = new Installation(top, guard);
    StatusSource status = new ValveStatus(top, guard);
    installation.valveStatus = status;
    guard.status().add(status);
    return installation;
  }

  /** False if the request is for a guarded application that cannot be guarded now. */
  public boolean covers(Request request) {
    Wrapper wrapper = request.getWrapper();
    Context context = request.getContext();

    if (wrapper == null || context == null || !isGuarded(context) || checkpoints.areIn(wrapper)) {
      return true;
    }
    return install(context) && checkpoints.areIn(wrapper);
  }

  /** Whether it is for an application that {@code other-apps} shuts out, and has been answered. */
  public boolean shutsOut(Request request) throws IOException {
    Context context = request.getContext();
    return context != null
        && !request.isAsync()
        && guard.approvals().refusesRequestTo(context.getPath(), () -> guardedRequestOf(request));
  }

  /** Tomcat skips the end-of-request event when a listener of the application throws. */
  public void leaving(Request request) {
    // In a Context, the error page has yet to run.
    if (!(top instanceof Context) && !request.isAsync()) {
      checkpoints.end(request);
    }
  }

  /** The request as the checkpoints know it, made if it has none yet. */
  public GuardedRequest guardedRequestOf(Request request) {
    return checkpoints.guardedRequestOf(request);
  }

  /**
   * For an application that is running, or whose start may have begun before this was made.
   *
   * @throws SecurityException if it may not start
   */
  public void requireApproved(Context context) {
    gate.open();
    gate.requireMayStart(context);
  }

  Guard guard() {
    return guard;
  }

  boolean isOfValve() {
    return valveStatus != null;
  }

  /**
   * Whether the checkpoints could not be put into an application, which is therefore not served.
   */
  boolean hasFailed(Context context) {
    return failed.contains(context);
  }

  /** Takes the checkpoints out, and releases the guard. */
  void close() {
    closed = true;
    StatusSource status = valveStatus;
    if (status != null) {
      guard.status().remove(status);
    }
    guard.unfollow(this);
    gate.close();
    forAllBeneath(top, this::unfollow);
    guard.release();
  }

  @Override
  public void containerEvent(ContainerEvent event) {
    if (event.getType().equals(Container.ADD_CHILD_EVENT)) {
      forAllBeneath((Container) event.getData(), this::follow);
      installIfDue(event.getContainer());
    } else if (event.getType().equals(Container.REMOVE_CHILD_EVENT)) {
      forAllBeneath((Container) event.getData(), this::unfollow);
    }
  }

  @Override
  public void lifecycleEvent(LifecycleEvent event) {
    if (event.getType().equals(Lifecycle.AFTER_START_EVENT)) {
      installIfDue((Container) event.getLifecycle());
      if (event.getLifecycle() == top) {
        warnOfAbsentApps();
      }
    } else if (event.getType().equals(Lifecycle.AFTER_STOP_EVENT)
        && event.getLifecycle() instanceof Context) {
      checkpoints.removeFrom((Context) event.getLifecycle());
    }
  }

  /** Checkpoints let everything by until the policy lists their application. */
  @Override
  public void prepare(Policy next) {
    String obstacle = isOfValve() ? obstacleToValve(top, next) : null;
    if (obstacle != null) {
      throw new IllegalStateException(obstacle);
    }
    openGateFor(next);
    upcoming = next.rules().apps().stream().map(App::contextPath).collect(toSet());
    forAllBeneath(top, this::installIfDue);
  }

  @Override
  public void policyChanged() {
    // This may have begun to follow only after the preparing.
    openGateFor(guard.snapshot().policy());
    forAllBeneath(top, this::installIfDue);
    warnOfAgentSection();
    warnOfAbsentApps();
  }

  private void openGateFor(Policy policy) {
    if (Approvals.areNeededBy(policy.rules())) {
      gate.open();
    }
  }

  private static @Nullable String obstacleToValve(Container top, Policy policy) {
    if (policy.agent().commands() != null && !AgentPresence.isAttached()) {
      return "processes.commands needs the agent; run: sluice install --agent";
    }
    return top instanceof Context && policy.rules().otherApps() != null
        ? "a Valve in a Context sees no other application start; for other-apps, put it in the Host"
        : null;
  }

  private void follow(Container container) {
    container.addContainerListener(this);
    container.addLifecycleListener(this);
    installIfDue(container);
  }

  private void unfollow(Container container) {
    container.removeContainerListener(this);
    container.removeLifecycleListener(this);
    if (container instanceof Context) {
      checkpoints.removeFrom((Context) container);
    }
  }

  private void installIfDue(Container container) {
    if (container instanceof Context) {
      Context context = (Context) container;
      if (isGuarded(context)
          || upcoming.contains(context.getPath().isEmpty() ? "/" : context.getPath())) {
        install(context);
      }
    }
  }

  private boolean install(Context context) {
    if (closed || !context.getState().isAvailable()) {
      return false;
    }
    try {
      checkpoints.addTo(context);
      failed.remove(context);
      return true;
    } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
      failed.add(context);
      LOG.error("Sluice cannot guard {}, so it is not served", context.getBaseName(), e);
      return false;
    }
  }

  private boolean isGuarded(Context context) {
    return guard.snapshot().app(context.getPath()) != null;
  }

  private void warnOfAgentSection() {
    if (!guard.snapshot().policy().agent().isEmpty() && !AgentPresence.isAttached()) {
      LOG.warn("Sluice: the policy's \"agent\" section is not enforced without -javaagent");
    }
    for (App app : ValveStatus.lackingAgent(guard)) {
      LOG.error(
          "Sluice: {}; run: sluice install --agent",
          Escapes.terminal(ValveStatus.describeLack(app)));
    }
  }

  /** A misspelt context path leaves the real application open, and nothing else would say so. */
  private void warnOfAbsentApps() {
    if (top instanceof Context || top.getState() != LifecycleState.STARTED) {
      return;
    }
    Set<String> absent = new TreeSet<>();
    guard.snapshot().policy().rules().apps().forEach(app -> absent.add(app.contextPath()));
    forAllBeneath(
        top,
        container -> {
          if (container instanceof Context) {
            String path = ((Context) container).getPath();
            absent.remove(path.isEmpty() ? "/" : path);
          }
        });
    if (!absent.isEmpty()) {
      LOG.warn(
          "Sluice: the policy lists {}, which {} has not deployed; check the spelling",
          Escapes.terminal(String.join(", ", absent)),
          top.getName());
    }
  }

  static void forAllBeneath(Container container, Consumer<Container> action) {
    if (!(container instanceof Wrapper)) {
      action.accept(container);
      for (Container child : container.findChildren()) {
        forAllBeneath(child, action);
      }
    }
  }
}
