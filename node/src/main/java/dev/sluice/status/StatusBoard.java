package dev.sluice.status;

import static java.util.stream.Collectors.toSet;

import java.time.Clock;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;

/** Where the parts of a node sign up to be asked for its status. */
public final class StatusBoard {
  private final List<StatusSource> sources = new CopyOnWriteArrayList<>();
  private final Map<String, Instant> lastSuccess = new HashMap<>();
  private final Clock clock;

  public StatusBoard(Clock clock) {
    this.clock = clock;
  }

  public void add(StatusSource source) {
    sources.add(source);
  }

  public void remove(StatusSource source) {
    sources.remove(source);
  }

  /** Asks every source. One that throws becomes a problem, since its silence would look healthy. */
  public synchronized NodeStatus collect(boolean stopped) {
    Instant now = Instant.ofEpochMilli(clock.millis());
    NodeStatus.Builder status = NodeStatus.at(now).stopped(stopped);
    for (StatusSource source : sources) {
      try {
        source.reportTo(status);
      } catch (RuntimeException | LinkageError e) {
        status.check(
            Health.problem(
                "status",
                "a part of Sluice could not report: " + e,
                "if this lasts, it is a fault in Sluice"));
      }
    }
    // A check with several results has succeeded only when all of them have.
    Set<String> failing =
        status.checks().stream()
            .filter(check -> !check.ok)
            .map(check -> check.name)
            .collect(toSet());
    status.checks().replaceAll(check -> dated(check, now, failing));
    return status.build();
  }

  private Health dated(Health check, Instant now, Set<String> failing) {
    if (check.lastSuccess != null) {
      lastSuccess.put(check.name, check.lastSuccess);
    } else if (!failing.contains(check.name) && !check.pending) {
      lastSuccess.put(check.name, now);
    }
    return check.lastSuccess(lastSuccess.get(check.name));
  }
}
