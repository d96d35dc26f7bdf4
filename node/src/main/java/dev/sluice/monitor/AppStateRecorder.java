package dev.sluice.monitor;

import dev.sluice.audit.AuditTrail;
import dev.sluice.checkpoint.Snapshot;
import dev.sluice.event.Event;
import dev.sluice.host.PeriodicTask;
import dev.sluice.policy.Policy;
import dev.sluice.status.Deployment;
import dev.sluice.status.Deployment.State;
import dev.sluice.status.NodeStatus;
import dev.sluice.status.StatusBoard;
import java.io.Closeable;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Records how each app is guarded, since an app that nothing guards leaves no other trace. It tells
 * of each change, and of every app anew under each policy and on each day, so that a journal whose
 * old files are gone still says.
 */
public final class AppStateRecorder {
  private static final Duration PAUSE = Duration.ofSeconds(1);
  private static final String STOPPED = State.STOPPED.label();

  /** An app on several Hosts is as well guarded as the worst of them. */
  private static final List<State> WORST_FIRST =
      Arrays.asList(
          State.UNGUARDED,
          State.UNLISTED,
          State.OBSERVED,
          State.OTHER_POLICY,
          State.ENFORCED,
          State.STOPPED);

  private final Consumer<Event> journal;
  private Map<String, String> recorded = Collections.emptyMap();
  private List<Object> recordedFor = Collections.emptyList();

  AppStateRecorder(Consumer<Event> journal) {
    this.journal = journal;
  }

  public static Closeable start(StatusBoard board, Supplier<Snapshot> inForce, AuditTrail trail) {
    AppStateRecorder recorder = new AppStateRecorder(trail::record);
    PeriodicTask task =
        new PeriodicTask(
            "app-states",
            PAUSE,
            () -> {
              NodeStatus status = board.collect(false);
              recorder.observe(status, inForce.get().policy(), trail.health().cause() == null);
            });
    task.start();
    return task::stop;
  }

  /**
   * @param policy the one in force after the status was taken
   * @param writable false while records may be lost, after which all is told anew
   */
  void observe(NodeStatus status, Policy policy, boolean writable) {
    if (status.enforcers.isEmpty() || !status.policyHash.equals(policy.hash())) {
      return; // Starting, stopping or reloading, so the status may be half of each.
    }
    List<Object> occasion =
        Arrays.asList(
            policy.hash(),
            status.time.truncatedTo(ChronoUnit.DAYS),
            writable,
            status.seesAllDeployments);
    boolean anew = !occasion.equals(recordedFor);
    Map<String, String> states = statesIn(status);
    states.forEach(
        (app, state) -> {
          if (anew || !state.equals(recorded.get(app))) {
            journal.accept(
                Event.of("app_state")
                    .app(app)
                    .policy(policy.hash())
                    .extra("state", state)
                    .extra("sees_all", status.seesAllDeployments ? 1 : 0)
                    .build());
          }
        });
    recorded = states;
    recordedFor = occasion;
  }

  private Map<String, String> statesIn(NodeStatus status) {
    Map<String, State> worst = new HashMap<>();
    for (Deployment deployment : status.deployments) {
      worst.merge(
          deployment.path,
          deployment.state,
          (one, other) -> WORST_FIRST.indexOf(one) <= WORST_FIRST.indexOf(other) ? one : other);
    }
    Map<String, String> states = new TreeMap<>();
    worst.forEach((app, state) -> states.put(app, state.label()));
    // Where the container does not tell what is deployed, only a request shows an app.
    boolean seesAll = status.seesAllDeployments;
    status.apps.forEach(app -> states.putIfAbsent(app, seesAll ? STOPPED : "unseen"));
    recorded.forEach(
        (app, before) -> {
          if (!before.equals(STOPPED)) {
            states.putIfAbsent(app, seesAll ? STOPPED : State.UNLISTED.label());
          }
        });
    return states;
  }
}
