package dev.sluice.cli.install;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import org.jspecify.annotations.Nullable;

/** Finds a server that is running, with or without Sluice, where {@code /proc} lists processes. */
final class ServerProcess {
  private ServerProcess() {}

  /**
   * The id of a process that was given the folder in this system property; null if none is seen.
   */
  static @Nullable String find(String property, Path folder) throws IOException {
    for (Path process : ServerFolder.list(Paths.get("/proc"), "[0-9]*")) {
      if (wasGiven(process, "-D" + property + "=", folder)) {
        return String.valueOf(process.getFileName());
      }
    }
    return null;
  }

  private static boolean wasGiven(Path process, String option, Path folder) {
    try {
      byte[] command = Files.readAllBytes(process.resolve("cmdline"));
      for (String argument : new String(command, Charset.defaultCharset()).split("\0")) {
        if (argument.startsWith(option)
            && ServerFolder.isSame(
                asSeenBy(process, argument.substring(option.length())), folder)) {
          return true;
        }
      }
    } catch (IOException | InvalidPathException expected) {
      // It has ended, or is hidden from this account.
    }
    return false;
  }

  /** In a container the same path is another folder. Only root and its owner can look inside. */
  private static Path asSeenBy(Path process, String path) {
    if (!path.startsWith("/")) {
      return process.resolve("cwd").resolve(path);
    }
    Path inside = Paths.get(process.resolve("root") + path);
    return Files.exists(inside) ? inside : Paths.get(path);
  }
}
