package dev.sluice.monitor;

import dev.sluice.inventory.CatalogJson;
import dev.sluice.inventory.LiveInventory;
import dev.sluice.postgres.NodeReporter;
import dev.sluice.status.NodeStatus;
import dev.sluice.status.StatusJson;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Puts a node's status and inventory into the fleet's database, for one thread. */
final class DatabaseOutlet {
  /** A busy node's counts change all the time, and its inventory is far larger than its status. */
  private static final int TURNS_BETWEEN_INVENTORIES = 2;

  private final NodeReporter reporter;
  private final Path directory;
  private final LiveInventory inventory;
  private @Nullable Object reportedStamp;
  private int turnsToWait;

  DatabaseOutlet(NodeReporter reporter, Path directory, LiveInventory inventory) {
    this.reporter = reporter;
    this.directory = directory;
    this.inventory = inventory;
  }

  /** False if the database has no table for the status yet. */
  boolean report(NodeStatus status) throws IOException {
    boolean taken = reporter.report(status.node, directory, StatusJson.of(status).toString());
    if (turnsToWait > 0 && !status.stopped) {
      turnsToWait--;
    } else if (taken) {
      reportInventory(status.node);
    }
    return taken;
  }

  private void reportInventory(String node) throws IOException {
    Object stamp = inventory.stamp();
    if (!stamp.equals(reportedStamp)) {
      if (reporter.reportInventory(node, directory, CatalogJson.format(inventory.catalog()))) {
        reportedStamp = stamp;
      }
      turnsToWait = TURNS_BETWEEN_INVENTORIES;
    }
  }
}
