package dev.sluice.cli.report;

import static java.util.Objects.requireNonNull;

import dev.sluice.cli.database.Revisions;
import dev.sluice.config.NodeSettings;
import dev.sluice.policy.Policy;
import dev.sluice.postgres.PostgresSettings;
import dev.sluice.postgres.Revision;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The policies that are at hand, by the hash that records give: a file, and a fleet's revisions.
 */
final class KnownPolicies {
  /** Null if the command was given only a database. */
  final @Nullable Policy local;

  private final @Nullable Revisions revisions;
  private final List<Revision> history;
  private final Map<String, Optional<Policy>> read = new HashMap<>();

  KnownPolicies(@Nullable Policy local, @Nullable PostgresSettings database) throws IOException {
    this.local = local;
    this.revisions = database == null ? null : new Revisions(database);
    this.history =
        revisions == null ? Collections.emptyList() : revisions.history(Integer.MAX_VALUE);
  }

  /** The rules that hold now; null if there are none at hand. */
  @Nullable Policy current() throws IOException, InvalidFile {
    if (history.isEmpty() || (local != null && !NodeSettings.of(local).rulesFromPostgres())) {
      return local;
    }
    Policy newest = requireNonNull(revisions).rulesOf(history.get(0));
    return local == null ? newest : local.withRulesOf(newest);
  }

  /** A rollback has the hash of what it restores, so the name tells them apart. */
  @Nullable Revision revision(String name, String hash) {
    return history.stream()
        .filter(revision -> revision.toString().equals(name) && revision.hash.equals(hash))
        .findFirst()
        .orElse(null);
  }

  @Nullable Policy withHash(@Nullable String hash) {
    if (hash == null) {
      return null;
    }
    if (local != null && local.hash().equals(hash) && !NodeSettings.of(local).rulesFromPostgres()) {
      return local;
    }
    return read.computeIfAbsent(hash, this::fetch).orElse(null);
  }

  private Optional<Policy> fetch(String hash) {
    try {
      for (Revision revision : history) {
        if (revision.hash.equals(hash)) {
          // The hash in a sealed record vouches for the text, which the column does not.
          return Optional.of(requireNonNull(revisions).rulesOf(revision))
              .filter(policy -> policy.hash().equals(hash));
        }
      }
      return Optional.empty();
    } catch (InvalidFile e) {
      return Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
