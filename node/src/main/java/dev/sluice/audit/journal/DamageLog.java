package dev.sluice.audit.journal;

import dev.sluice.event.Event;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The damage that has been recorded lately, for the status to report. */
final class DamageLog {
  /** Long enough for someone to look, without a restart being the only way to a healthy status. */
  private static final Duration REPORTED_FOR = Duration.ofDays(1);

  private static final int MOST = 8;

  private final Map<Event, Instant> found = new LinkedHashMap<>();

  synchronized void add(Event damage, Instant time) {
    found.put(damage, time);
    if (found.size() > MOST) {
      found.remove(found.keySet().iterator().next());
    }
  }

  synchronized List<Event> recentAt(Instant now) {
    found.values().removeIf(time -> time.plus(REPORTED_FOR).isBefore(now));
    return new ArrayList<>(found.keySet());
  }
}
