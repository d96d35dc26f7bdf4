package dev.sluice.cli.database;

import dev.sluice.config.PolicyReader;
import dev.sluice.policy.Policy;
import dev.sluice.postgres.Database;
import dev.sluice.postgres.PostgresSettings;
import dev.sluice.postgres.RecordRows;
import dev.sluice.postgres.Revision;
import dev.sluice.postgres.Schema;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The history of a fleet's rules. It only grows: a rollback is a new revision with old text. */
public final class Revisions {
  private final PostgresSettings settings;

  public Revisions(PostgresSettings settings) {
    this.settings = settings;
  }

  /** Newest first. */
  public List<Revision> history(int limit) throws IOException {
    return Database.using(settings, connection -> Revision.newest(connection, limit));
  }

  /** Null if no rules have been pushed. */
  public @Nullable Revision newest() throws IOException {
    return history(1).stream().findFirst().orElse(null);
  }

  public String text(long number) throws IOException {
    return Database.using(settings, connection -> Revision.text(connection, number));
  }

  public Policy rulesOf(Revision revision) throws IOException, InvalidFile {
    return PolicyReader.readRevision(text(revision.number), revision.toString());
  }

  /**
   * Stores text that the caller has validated.
   *
   * @param reviewed the revision that the text was compared with, or 0 for none
   * @param restores the revision that the text comes from, or 0
   * @return empty if the reviewed revision is no longer the newest
   */
  public Optional<Revision> pushAfter(
      long reviewed, String text, String hash, String author, String message, long restores)
      throws IOException {
    return Database.using(
        settings,
        connection -> {
          connection.setAutoCommit(false);
          // In turn, so that revisions commit in the order of their numbers.
          Schema.takeTurn(connection);
          if (reviewed != Database.number(connection, "select max(number) from sluice.revisions")) {
            return Optional.empty();
          }
          List<Revision> stored =
              Database.select(
                  connection,
                  Revision::new,
                  "insert into sluice.revisions (number, author, message, restores, hash, content) values (?, ?, ?, nullif(?, 0), ?, ?) returning "
                      + Revision.COLUMNS,
                  reviewed + 1,
                  RecordRows.searchable(author),
                  RecordRows.searchable(message),
                  restores,
                  hash,
                  text);
          connection.commit();
          return Optional.of(stored.get(0));
        });
  }
}
