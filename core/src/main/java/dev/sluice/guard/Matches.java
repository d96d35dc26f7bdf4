package dev.sluice.guard;

import dev.sluice.policy.Entrypoint;
import dev.sluice.policy.Resource;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The entry points and protected resources that have matched something since the start. One that
 * never has may be misspelt, and so protect nothing.
 */
public final class Matches {
  private final Set<String> seen = ConcurrentHashMap.newKeySet();

  public void note(Entrypoint entrypoint) {
    note(entrypoint.key());
  }

  public void note(Resource resource) {
    note(resource.key());
  }

  public boolean hasSeen(Entrypoint entrypoint) {
    return seen.contains(entrypoint.key());
  }

  public boolean hasSeen(Resource resource) {
    return seen.contains(resource.key());
  }

  private void note(String key) {
    // Reading first keeps every later request off the map's locks.
    if (!seen.contains(key)) {
      seen.add(key);
    }
  }
}
