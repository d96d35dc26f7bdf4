package dev.sluice.cli.console;

import dev.sluice.cli.database.Revisions;
import dev.sluice.config.NodeSettings;
import dev.sluice.policy.Policy;
import dev.sluice.postgres.PostgresSettings;
import dev.sluice.postgres.Revision;
import dev.sluice.text.Causes;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;

/** For a policy with {@code rules: postgres}, the rules that its nodes really apply. */
public final class FleetRules {
  private FleetRules() {}

  /** The policy with the newest revision's rules; any other policy as it is. */
  public static Policy inForce(Policy local) throws CannotRun, InvalidFile {
    PostgresSettings database = NodeSettings.of(local).postgres();
    if (!NodeSettings.of(local).rulesFromPostgres() || database == null) {
      return local;
    }
    try {
      Revisions revisions = new Revisions(database);
      Revision newest = revisions.newest();
      if (newest == null) {
        throw new CannotRun("the rules come from PostgreSQL, and none has been pushed yet");
      }
      return local.withRulesOf(revisions.rulesOf(newest));
    } catch (IOException e) {
      throw new CannotRun("the rules come from PostgreSQL: " + Causes.describe(e), e);
    }
  }

  /** The same as {@link #statedOrInForce}, with the directory's people. */
  public static Policy unlessStated(Policy local) throws CannotRun, InvalidFile {
    return DirectoryView.of(statedOrInForce(local)).policy;
  }

  /** A file that has rules of its own is a draft to be pushed, and is taken as it stands. */
  static Policy statedOrInForce(Policy local) throws CannotRun, InvalidFile {
    return local.rules().apps().isEmpty() ? inForce(local) : local;
  }
}
