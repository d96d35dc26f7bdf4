package dev.sluice.cli.console;

import dev.sluice.config.NodeSettings;
import dev.sluice.host.SecretFile;
import dev.sluice.policy.Policy;
import dev.sluice.postgres.PostgresSettings;
import dev.sluice.yaml.InvalidFile;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name another connection than the policy's, as a mixin. */
public final class DatabaseOptions {
  @Option(
      names = "--url",
      paramLabel = "JDBC_URL",
      description = "The database (default: the policy's, with its user).")
  private @Nullable String url;

  @Option(names = "--db-user", paramLabel = "NAME", description = "Connect as this user.")
  private @Nullable String user;

  @Option(
      names = "--password-file",
      paramLabel = "FILE",
      description = "Holds that user's password.")
  private @Nullable Path passwordFile;

  @Option(
      names = "--mounted",
      description = "A password or key file named here is a read-only secret that others can read.")
  private boolean mounted;

  /** A file that the command line names. */
  public SecretFile secret(Path file) {
    return new SecretFile(file, mounted);
  }

  public boolean isGiven() {
    return url != null || user != null || passwordFile != null;
  }

  /** For a fleet. Null if {@code --url} names the database and no policy is named. */
  public @Nullable Policy policyUnlessUrl(PolicyOption policy) throws CannotRun, InvalidFile {
    return url != null && !policy.isGiven() ? null : policy.read();
  }

  /** The policy's password is never sent to another server, or for another user. */
  public PostgresSettings settings(PolicyOption policy) throws CannotRun, InvalidFile {
    if (url != null) {
      return overriding(new PostgresSettings(url, null, null));
    }
    PostgresSettings own = NodeSettings.of(policy.read()).postgres();
    if (own == null) {
      throw new CannotRun(
          policy.file() + " names no database; add postgres: {url: ...} to it, or give --url");
    }
    return isGiven() ? overriding(own) : own;
  }

  private PostgresSettings overriding(PostgresSettings settings) {
    return (user == null ? settings : settings.withUser(user))
        .withPassword(passwordFile == null ? null : secret(passwordFile));
  }
}
