package dev.sluice.cli.console;

import dev.sluice.config.PolicyReader;
import dev.sluice.policy.Policy;
import dev.sluice.text.Causes;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.Paths;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --policy} option, as a mixin. */
public final class PolicyOption {

  @Option(
      names = "--policy",
      paramLabel = "FILE",
      description =
          "The policy (default: sluice.yaml, or else conf/sluice.yaml of the Tomcat around here or in CATALINA_BASE).")
  private @Nullable Path given;

  public boolean isGiven() {
    return given != null;
  }

  public Path file() {
    return given == null ? PolicySearch.from(Paths.get(""), System.getenv()) : given;
  }

  /** For a policy that is yet to be written, which is not searched for. */
  public Path newFile() {
    return given == null ? PolicySearch.NAME : given;
  }

  /** For a command that also takes the file as its argument. */
  public void orArgument(@Nullable Path argument) throws CannotRun {
    if (argument != null && given != null) {
      throw new CannotRun("name the policy once, either as FILE or with --policy");
    }
    given = argument == null ? given : argument;
  }

  /**
   * With the fleet's rules, if the file leaves them to PostgreSQL. For a directory's people too,
   * see {@link DirectoryView}.
   */
  public Policy readWithRules() throws CannotRun, InvalidFile {
    return FleetRules.statedOrInForce(read());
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
