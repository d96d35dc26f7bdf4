package dev.sluice.cli.suggest;

import dev.sluice.cli.access.PastRequest;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;

/** Counts requests. One that names several programs, or one program twice, still counts once. */
final class RequestCount {
  private final Set<PastRequest> seen = Collections.newSetFromMap(new IdentityHashMap<>(2));
  private long total;

  /** Adds a kind of request with the number of times that it was made, unless it is already in. */
  void add(PastRequest request, long times) {
    total += seen.add(request) ? times : 0;
  }

  long total() {
    return total;
  }
}
