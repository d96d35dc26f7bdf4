package dev.sluice.reload;

import dev.sluice.yaml.InvalidFile;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Notices changes to the profile files that a policy names. They are small, so they are compared
 * whole.
 */
final class ProfileFiles {
  private Map<Path, FileContent> inForce = Collections.emptyMap();
  private Map<Path, FileContent> seen = Collections.emptyMap();

  /**
   * A file that is new here counts as changed once, since it may have been edited since it was
   * read.
   */
  void watch(List<Path> named) {
    inForce = contentsOf(named);
  }

  boolean haveChanged() {
    Map<Path, FileContent> now = contentsOf(inForce.keySet());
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

  /** A policy that fails to load does not tell which files it names. */
  static boolean caused(InvalidFile failure) {
    return failure.problems().stream()
        .anyMatch(problem -> problem.toString().contains("the profile "));
  }

  private static Map<Path, FileContent> contentsOf(Collection<Path> files) {
    Map<Path, FileContent> contents = new HashMap<>();
    files.forEach(file -> contents.put(file, FileContent.read(file)));
    return contents;
  }
}
