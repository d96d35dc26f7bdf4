package dev.sluice.cli.console;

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

  public boolean isGiven() {
    return url != null || user != null || passwordFile != null;
  }

  /** The policy's password is never sent to another server, or for another user. */
  public PostgresSettings settings(PolicyOption policy) throws CannotRun, InvalidFile {
    if (url != null) {
      return new PostgresSettings(url, user, passwordFile);
    }
    PostgresSettings own = policy.read().node().postgres();
    if (own == null) {
      throw new CannotRun(
          policy.file() + " names no database; add postgres: {url: ...} to it, or give --url");
    }
    return isGiven()
        ? new PostgresSettings(own.url(), user != null ? user : own.user(), passwordFile)
        : own;
  }
}
