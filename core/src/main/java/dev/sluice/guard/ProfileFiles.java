package dev.sluice.guard;

import dev.sluice.text.Causes;
import dev.sluice.yaml.InvalidFile;
import dev.sluice.yaml.Yaml;
import java.io.IOException;
import java.nio.ByteBuffer;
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
  private Map<Path, Object> inForce = Collections.emptyMap();
  private Map<Path, Object> seen = Collections.emptyMap();

  /**
   * A file that is new here counts as changed once, since it may have been edited since it was
   * read.
   */
  void watch(List<Path> named) {
    inForce = contentsOf(named);
  }

  boolean haveChanged() {
    Map<Path, Object> now = contentsOf(inForce.keySet());
    boolean changed = !seen.entrySet().containsAll(now.entrySet());
    seen = now;
    return changed;
  }

  /** One that was last seen as the start of what is in force. */
  @Nullable Path halfWritten() {
    for (Map.Entry<Path, Object> before : inForce.entrySet()) {
      if (HalfWritten.is(bytesIn(seen.get(before.getKey())), bytesIn(before.getValue()))) {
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

  private static byte[] bytesIn(@Nullable Object content) {
    return content instanceof ByteBuffer ? bytesOf((ByteBuffer) content) : new byte[0];
  }

  private static byte[] bytesOf(ByteBuffer buffer) {
    byte[] bytes = new byte[buffer.remaining()];
    buffer.duplicate().get(bytes);
    return bytes;
  }

  private static Map<Path, Object> contentsOf(Collection<Path> files) {
    Map<Path, Object> contents = new HashMap<>();
    files.forEach(file -> contents.put(file, contentOf(file)));
    return contents;
  }

  private static Object contentOf(Path file) {
    try {
      return ByteBuffer.wrap(Yaml.bytesOf(file));
    } catch (IOException e) {
      return Causes.describe(e);
    }
  }
}
