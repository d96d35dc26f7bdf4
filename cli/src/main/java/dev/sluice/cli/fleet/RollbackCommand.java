package dev.sluice.cli.fleet;

import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.Subcommand;
import dev.sluice.cli.database.Revisions;
import dev.sluice.postgres.Revision;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "rollback",
    description = "Put earlier rules back in force, as a new revision.",
    footer = {"", "Example:", "  sluice policy rollback 41 -m 'Planners were locked out'"})
final class RollbackCommand extends Subcommand {
  @Mixin private Publisher publisher;

  @Parameters(
      arity = "0..1",
      paramLabel = "REVISION",
      description = "Its number (default: one step back; a second rollback goes further back).")
  private @Nullable Long number;

  @Override
  public Integer call() throws CannotRun, InvalidFile, IOException {
    Revisions revisions = publisher.revisions();
    long target = number != null ? number : oneStepBack(revisions);
    return publisher.publish(revisions.text(target), Revision.name(target), target, this);
  }

  /** Never to the revision that the last rollback undid. */
  private static long oneStepBack(Revisions revisions) throws CannotRun, IOException {
    Revision newest = revisions.newest();
    long origin = 0;
    if (newest != null) {
      origin = newest.restores > 0 ? newest.restores : newest.number;
    }
    if (origin <= 1) {
      throw new CannotRun(
          "there are no earlier rules than those in force; see: sluice policy history");
    }
    return origin - 1;
  }
}
