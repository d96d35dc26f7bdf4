package dev.sluice.status;

import java.time.Clock;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
    status.checks().replaceAll(check -> dated(check, now));
    return status.build();
  }

  private Health dated(Health check, Instant now) {
    if (check.lastSuccess != null) {
      lastSuccess.put(check.name, check.lastSuccess);
    } else if (check.ok && !check.pending) {
      lastSuccess.put(check.name, now);
    }
    return check.lastSuccess(lastSuccess.get(check.name));
  }
}
