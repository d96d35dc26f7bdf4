package dev.sluice.cli.status;

import dev.sluice.status.Health;
import dev.sluice.status.NodeStatus;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/** Judges what was seen of one node. {@code status} and {@code doctor} share it. */
public final class NodeChecks {
  /** One batch of the fastest sink: more than a sink that keeps up is ever behind. */
  private static final long MOST_LAG = 10_000;

  private final Diagnosis diagnosis;
  private final Set<String> skipped;

  /**
   * @param skipped the node's health checks of which the caller has better knowledge
   */
  public NodeChecks(Diagnosis diagnosis, String... skipped) {
    this.diagnosis = diagnosis;
    this.skipped = new HashSet<>(Arrays.asList(skipped));
  }

  /** Says nothing of a node that has no status, as only the caller knows what that means. */
  public void check(Sighting sighting) {
    NodeStatus status = sighting.status;
    if (sighting.state == Sighting.State.UNREADABLE) {
      diagnosis.problem(
          "running",
          "the status cannot be read, so Sluice may not be running: " + sighting.failure,
          "see the server's log, and whether the journal's disk is full");
    } else if (status != null && sighting.state == Sighting.State.STOPPED) {
      diagnosis.note("running", "Sluice stopped at " + toSecond(status.time), "start the server");
    } else if (status != null && sighting.state == Sighting.State.SILENT) {
      diagnosis.problem(
          "running",
          "Sluice has been silent since " + toSecond(status.time) + ", without a clean shutdown",
          "process " + status.pid + " was killed, is frozen or cannot report; restart the server");
    } else if (status != null) {
      checkRunning(status);
    }
  }

  static boolean lags(NodeStatus status) {
    return status.sinkLag.values().stream().anyMatch(lag -> lag > MOST_LAG);
  }

  public static Instant toSecond(Instant time) {
    return time.truncatedTo(ChronoUnit.SECONDS);
  }

  private void checkRunning(NodeStatus status) {
    diagnosis.ok(
        "running",
        "Sluice started at "
            + toSecond(status.started)
            + " on "
            + status.node
            + ", and runs in process "
            + status.pid
            + (status.server.isEmpty() ? "" : " (" + status.server + ")"));
    if (status.enforcers.isEmpty()) {
      diagnosis.problem(
          "running",
          "neither the Valve nor the agent is in place: the server is starting or stopping",
          "ask again in a moment");
    } else {
      new DeploymentChecks(status, diagnosis).check();
    }
    status.checks.stream()
        .filter(check -> !skipped.contains(check.name))
        .forEach(check -> report(check, status.time));
    if (lags(status)) {
      diagnosis.problem(
          "lag",
          "a sink is behind the journal; records waiting: " + status.sinkLag,
          "none is lost; ask again to see whether it is catching up");
    }
    // What needs a missing agent cannot match, and a health check says that.
    if (status.checks.stream().noneMatch(check -> check.name.equals("agent") && !check.ok)) {
      for (String what : status.neverMatched) {
        diagnosis.note(
            "unmatched",
            what + " has never matched since the start",
            "if it has been used since, it is misspelt in the policy and protects nothing");
      }
    }
  }

  private void report(Health check, Instant now) {
    Instant last = check.lastSuccess;
    String message =
        check.message
            + (last == null || last.equals(now) ? "" : " (last success " + toSecond(last) + ")");
    if (check.ok) {
      diagnosis.ok(check.name, message);
    } else {
      diagnosis.problem(check.name, message, check.remedy);
    }
  }
}
