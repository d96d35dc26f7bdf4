package dev.sluice.monitor;

import dev.sluice.policy.Entrypoint;
import dev.sluice.policy.Resource;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The apps, entry points and protected resources that have matched something since the start. One
 * that never has may be misspelt, and so protect nothing.
 */
public final class Matches {
  private final Set<String> seen = ConcurrentHashMap.newKeySet();
  private final Set<String> requested = ConcurrentHashMap.newKeySet();
  private final Set<String> named = ConcurrentHashMap.newKeySet();
  private final Set<String> unnamed = ConcurrentHashMap.newKeySet();

  private final Map<String, String> obstacles = new ConcurrentHashMap<>();

  /** Why an app's handlers cannot be seen, as its latest request found; null if they can. */
  public void noteObstacle(String contextPath, @Nullable String why) {
    if (!Objects.equals(obstacles.get(contextPath), why)) {
      obstacles.compute(contextPath, (app, earlier) -> why);
    }
  }

  @Nullable String obstacleIn(String contextPath) {
    return obstacles.get(contextPath);
  }

  /** For containers that do not tell what they have deployed. */
  public void noteRequest(String contextPath) {
    add(requested, contextPath.isEmpty() ? "/" : contextPath);
  }

  public boolean hasSeenRequest(String contextPath) {
    return requested.contains(contextPath);
  }

  /** A request to the app has ended, having named a program or not. */
  public void noteEnd(String contextPath, boolean hadName) {
    add(hadName ? named : unnamed, contextPath);
  }

  /** Whether the app has had requests and none has named a program, as with a misspelt key. */
  public boolean hasSeenOnlyUnnamed(String contextPath) {
    return unnamed.contains(contextPath) && !named.contains(contextPath);
  }

  public void note(Entrypoint entrypoint) {
    add(seen, entrypoint.key());
  }

  public void note(Resource resource) {
    add(seen, resource.key());
  }

  public boolean hasSeen(Entrypoint entrypoint) {
    return seen.contains(entrypoint.key());
  }

  public boolean hasSeen(Resource resource) {
    return seen.contains(resource.key());
  }

  private static void add(Set<String> keys, String key) {
    // Reading first keeps every later request off the map's locks.
    if (!keys.contains(key)) {
      keys.add(key);
    }
  }
}
