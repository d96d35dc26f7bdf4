package dev.sluice.guard;

import dev.sluice.text.Causes;
import dev.sluice.yaml.InvalidFile;
import dev.sluice.yaml.Yaml;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Notices changes to the profile files that a policy names. They are small, so they are compared
 * whole.
 */
final class ProfileFiles {
  private List<Path> files = Collections.emptyList();
  private Map<Path, Object> seen = Collections.emptyMap();

  /**
   * A file that is new here counts as changed once, since it may have been edited since it was
   * read.
   */
  void watch(List<Path> named) {
    files = named;
  }

  boolean haveChanged() {
    Map<Path, Object> now = new HashMap<>();
    files.forEach(file -> now.put(file, contentOf(file)));
    boolean changed = !seen.entrySet().containsAll(now.entrySet());
    seen = now;
    return changed;
  }

  /** A policy that fails to load does not tell which files it names. */
  static boolean caused(InvalidFile failure) {
    return failure.problems().stream()
        .anyMatch(problem -> problem.toString().contains("the profile "));
  }

  private static Object contentOf(Path file) {
    try {
      return ByteBuffer.wrap(Yaml.bytesOf(file));
    } catch (IOException e) {
      return Causes.describe(e);
    }
  }
}
