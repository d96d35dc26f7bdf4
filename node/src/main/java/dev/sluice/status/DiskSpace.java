package dev.sluice.status;

import java.io.File;
import java.nio.file.Path;

/** Finds a full disk before a record does. */
public final class DiskSpace {
  private static final long LEAST_BYTES = 64 << 10;

  private DiskSpace() {}

  /** False where the system does not tell. */
  public static boolean isExhausted(Path directory) {
    File folder = directory.toFile();
    return folder.getTotalSpace() > 0 && folder.getUsableSpace() < LEAST_BYTES;
  }
}
