package dev.sluice.inventory;

import dev.sluice.host.PeriodicTask;
import dev.sluice.log.Logs;
import dev.sluice.text.Causes;
import dev.sluice.text.Escapes;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import org.slf4j.Logger;

/** Loads a node's inventory, and saves it each second in which it has changed, and at the stop. */
public final class InventoryKeeper implements Closeable {
  private static final Logger LOG = Logs.named("dev.sluice.guard");

  private final InventoryFile file;
  private final LiveInventory inventory;
  private final PeriodicTask task =
      new PeriodicTask("inventory", Duration.ofSeconds(1), this::save);
  private Object stamp;
  private String saved;

  InventoryKeeper(Path journalDirectory, Clock clock) {
    file = new InventoryFile(journalDirectory);
    inventory = new LiveInventory(load(file), clock);
    stamp = inventory.stamp();
    saved = CatalogJson.format(inventory.catalog());
  }

  public static InventoryKeeper start(Path journalDirectory) {
    InventoryKeeper keeper = new InventoryKeeper(journalDirectory, Clock.systemUTC());
    keeper.task.start();
    return keeper;
  }

  public LiveInventory inventory() {
    return inventory;
  }

  @Override
  public void close() throws IOException {
    task.stop();
    save();
  }

  synchronized void save() throws IOException {
    Object now = inventory.stamp();
    if (!now.equals(stamp)) {
      // After a restart, an app mostly declares again what it had.
      String text = CatalogJson.format(inventory.catalog());
      if (!text.equals(saved)) {
        file.write(text);
      }
      saved = text;
      stamp = now;
    }
  }

  /** No decision depends on the inventory, so its loss must not keep a server from starting. */
  private static ProgramCatalog load(InventoryFile file) {
    try {
      return file.read();
    } catch (IOException e) {
      LOG.warn(
          "Sluice starts a new inventory of programs: {}", Escapes.terminal(Causes.describe(e)));
      return ProgramCatalog.EMPTY;
    }
  }
}
