package dev.sluice.cli;

import dev.sluice.handler.Program;
import dev.sluice.inventory.InventoryKeeper;
import dev.sluice.inventory.LiveInventory;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Writes a real inventory beside a workspace's journal. */
public final class Programs {
  public static final String SOURCE = "servlets and pages";

  private Programs() {}

  /** Declares programs of {@code /app}. One with "jolokia" in its name is opaque. */
  public static void declare(Workspace site, String... names) throws IOException {
    change(site, inventory -> inventory.declare("/app", SOURCE, named(names)));
  }

  public static List<Program> named(String... names) {
    return Stream.of(names)
        .map(name -> new Program(name, "Servlet", List.of("GET"), name.contains("jolokia")))
        .toList();
  }

  public static void change(Workspace site, Consumer<LiveInventory> change) throws IOException {
    try (InventoryKeeper keeper = InventoryKeeper.start(Files.createDirectories(site.journal()))) {
      change.accept(keeper.inventory());
    }
  }
}
