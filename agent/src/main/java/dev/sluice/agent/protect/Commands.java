package dev.sluice.agent.protect;

import dev.sluice.agent.container.RequestContext;
import dev.sluice.approval.Unapproved;
import dev.sluice.guard.Guard;
import dev.sluice.host.RealPath;
import dev.sluice.policy.App;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Lets only the executables under {@code processes.commands} start, whoever starts them. */
public final class Commands {
  private final Guard guard;

  public Commands(Guard guard) {
    this.guard = guard;
  }

  public void check(String[] command) throws IOException {
    List<String> listed = guard.snapshot().policy().agent().commands();
    if (listed == null || command.length == 0) {
      return;
    }
    Path executable = locate(command[0], Objects.toString(System.getenv("PATH"), ""));
    if (executable != null
        && listed.stream().anyMatch(each -> isSame(executable, Paths.get(each)))) {
      return;
    }
    // Only the executable is recorded, as an argument may be a password.
    Unapproved code =
        new Unapproved(
            executable == null ? command[0] : executable.toString(),
            "not under processes.commands");
    if (guard.approvals().refuses(appOfThread(), code)) {
      throw new IOException("Sluice lets only the listed commands start");
    }
  }

  /** As the JDK finds it. Null if that depends on the folder in which the process is to run. */
  static @Nullable Path locate(String name, String searchPath) {
    try {
      if (name.contains("/") || name.contains(File.separator)) {
        return Paths.get(name).isAbsolute() ? Paths.get(name) : null;
      }
      for (String folder : searchPath.split(File.pathSeparator, -1)) {
        Path file = Paths.get(folder).resolve(name);
        if (!file.isAbsolute() || (Files.isRegularFile(file) && Files.isExecutable(file))) {
          return file.isAbsolute() ? file : null;
        }
      }
      return null;
    } catch (InvalidPathException e) {
      return null;
    }
  }

  /**
   * Links count only among folders: one executable with several names goes by the one it is called.
   */
  static boolean isSame(Path one, Path other) {
    return Objects.equals(one.getFileName(), other.getFileName())
        && RealPath.of(one.resolveSibling(".")).equals(RealPath.of(other.resolveSibling(".")));
  }

  private String appOfThread() {
    RequestContext context = RequestContext.ofThread();
    return guard.snapshot().policy().rules().apps().stream()
        .map(App::contextPath)
        .filter(path -> context != null && context.guarded().isFor(path))
        .findFirst()
        .orElse("");
  }
}
