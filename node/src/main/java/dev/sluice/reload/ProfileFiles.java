package dev.sluice.reload;

import dev.sluice.policy.Policy;
import dev.sluice.yaml.InvalidFile;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Notices changes to the profile files that a policy names. They are small, so they are compared
 * whole.
 */
final class ProfileFiles {
  private final Set<Path> named = new HashSet<>();
  private Map<Path, FileContent> inForce = Collections.emptyMap();
  private Map<Path, FileContent> seen = Collections.emptyMap();

  /**
   * Reads a policy, and from then on watches the files that it names. If it is not valid, one of
   * them may be why. A file that is new here counts as changed once, since it may have been edited
   * since it was read.
   */
  Policy load(byte[] bytes, Path file) throws InvalidFile {
    named.retainAll(inForce.keySet());
    Policy policy = PolicyLoader.read(bytes, file, named::add);
    named.retainAll(policy.profileFiles());
    inForce = contentsOf(named);
    return policy;
  }

  boolean haveChanged() {
    Map<Path, FileContent> now = contentsOf(named);
    boolean changed = !seen.entrySet().containsAll(now.entrySet());
    seen = now;
    return changed;
  }

  /** One that was last seen as the start of what is in force. */
  @Nullable Path halfWritten() {
    for (Map.Entry<Path, FileContent> before : inForce.entrySet()) {
      if (seen.getOrDefault(before.getKey(), FileContent.EMPTY).isHalfWritten(before.getValue())) {
        return before.getKey();
      }
    }
    return null;
  }

  private static Map<Path, FileContent> contentsOf(Collection<Path> files) {
    Map<Path, FileContent> contents = new HashMap<>();
    files.forEach(file -> contents.put(file, FileContent.read(file)));
    return contents;
  }
}
