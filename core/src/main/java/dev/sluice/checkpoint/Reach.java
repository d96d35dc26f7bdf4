package dev.sluice.checkpoint;

import dev.sluice.name.Names;
import dev.sluice.policy.Resource;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rule for a protected resource, applied to the programs that one request is running. */
final class Reach {
  private Reach() {}

  /**
   * At least one program and all beneath the roots; or none at all, on one of the entry's paths.
   */
  static boolean allows(Resource entry, List<Passage> passages, GuardedRequest visit) {
    boolean running = false;
    for (int i = 0; i < passages.size(); i++) {
      if (firstOutside(entry, passages.get(i)) != null) {
        return false;
      }
      running |= passages.get(i).cleared() > 0;
    }
    return running
        || (!entry.paths().isEmpty() && isWithinAny(visit.facts().path, entry.paths(), false));
  }

  /** A program that the request is running, and that is not beneath the entry's roots. */
  static @Nullable Claim firstOutside(Resource entry, Passage passage) {
    boolean ignoreCase = passage.app().settings().ignoresCase();
    for (int i = 0; i < passage.cleared(); i++) {
      Claim claim = passage.claims().get(i);
      if (claim.name == null || !isWithinAny(claim.name, entry.roots(), ignoreCase)) {
        return claim;
      }
    }
    return null;
  }

  private static boolean isWithinAny(String name, List<String> folders, boolean ignoreCase) {
    for (int i = 0; i < folders.size(); i++) {
      if (Names.isWithin(name, folders.get(i), ignoreCase)) {
        return true;
      }
    }
    return false;
  }
}
