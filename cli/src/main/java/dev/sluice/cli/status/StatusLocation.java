package dev.sluice.cli.status;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.guard.Guard;
import dev.sluice.status.NodeStatus;
import dev.sluice.status.StatusFile;
import dev.sluice.yaml.Yaml;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a node's status when its policy file is broken, which is just when it is wanted. */
public final class StatusLocation {
  private static final Pattern DIRECTORY =
      Pattern.compile("\\bdirectory:\\s*(?:'([^']+)'|\"([^\"]+)\"|([^,}#\r\n]+))");

  private StatusLocation() {}

  /** Null unless a likely directory holds a status that names this very policy. */
  public static @Nullable Path forBroken(Path policyFile) {
    for (String candidate : candidates(policyFile)) {
      try {
        Path directory = policyFile.toAbsolutePath().resolveSibling(candidate).normalize();
        NodeStatus status = new StatusFile(directory).read();
        if (status != null && isOf(status, policyFile)) {
          return directory;
        }
      } catch (IOException | InvalidPathException expected) {
        // It was a guess.
      }
    }
    return null;
  }

  public static boolean isOf(NodeStatus status, Path policyFile) {
    Path used = Paths.get(status.policyFile);
    return used.equals(policyFile.toAbsolutePath().normalize())
        || Guard.isSameFile(used, policyFile);
  }

  private static List<String> candidates(Path policyFile) {
    List<String> candidates = new ArrayList<>();
    try {
      Matcher named = DIRECTORY.matcher(new String(Yaml.bytesOf(policyFile), UTF_8));
      while (named.find()) {
        Stream.of(named.group(1), named.group(2), named.group(3))
            .filter(Objects::nonNull)
            .forEach(directory -> candidates.add(directory.trim()));
      }
    } catch (IOException expected) {
      // The default is still worth a look.
    }
    candidates.add("../logs/sluice");
    return candidates;
  }
}
