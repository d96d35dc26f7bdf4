package dev.sluice.cli.console;

import dev.sluice.config.NodeSettings;
import dev.sluice.policy.Policy;
import dev.sluice.yaml.InvalidFile;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --directory} option, which names a journal, as a mixin. */
public final class DirectoryOption {
  @Option(
      names = "--directory",
      paramLabel = "DIR",
      description = "The journal directory (default: the policy's).")
  private @Nullable Path given;

  public boolean isGiven() {
    return given != null;
  }

  public Path orThatOf(Policy policy) {
    return given != null ? given : NodeSettings.of(policy).audit().directory();
  }

  /** Reads the policy only if no directory is given. */
  public Path orThatOf(PolicyOption policy) throws CannotRun, InvalidFile {
    return given != null ? given : orThatOf(policy.read());
  }
}
