package dev.sluice.inventory;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.host.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A node's inventory in {@code programs.json}, beside its journal. */
public final class InventoryFile {
  public static final String NAME = "programs.json";

  private static final int LARGEST = 64 << 20;

  private final Path file;

  public InventoryFile(Path journalDirectory) {
    this.file = journalDirectory.resolve(NAME);
  }

  /** Empty if there is no file. */
  public ProgramCatalog read() throws IOException {
    if (Files.notExists(file)) {
      return ProgramCatalog.EMPTY;
    }
    if (Files.size(file) > LARGEST) {
      throw new IOException(file + " is too large to be an inventory");
    }
    String text = new String(Files.readAllBytes(file), UTF_8);
    try {
      return CatalogJson.parse(text);
    } catch (IOException e) {
      throw new IOException(file + ": " + e.getMessage());
    }
  }

  void write(String json) throws IOException {
    Disk.replace(file, (json + "\n").getBytes(UTF_8));
  }
}
