package dev.sluice.cli.console;

import dev.sluice.config.Policy;
import dev.sluice.config.PolicyReader;
import dev.sluice.text.Causes;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.Paths;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --policy} option, as a mixin. */
public final class PolicyOption {
  private static final Path DEFAULT = Paths.get("sluice.yaml");

  @Option(
      names = "--policy",
      paramLabel = "FILE",
      description = "The policy (default: sluice.yaml).")
  private @Nullable Path given;

  public boolean isGiven() {
    return given != null;
  }

  public Path file() {
    return given == null ? DEFAULT : given;
  }

  /** With the fleet's rules, if the file leaves them to PostgreSQL. */
  public Policy readWithRules() throws CannotRun, InvalidFile {
    return FleetRules.unlessStated(read());
  }

  public Policy read() throws CannotRun, InvalidFile {
    try {
      return PolicyReader.read(file());
    } catch (IOException e) {
      String advice = isGiven() ? "" : "; name one with --policy FILE";
      throw new CannotRun("cannot read the policy: " + Causes.describe(e, file()) + advice, e);
    }
  }
}
