package dev.sluice.host;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells a lack of space, which passes, from a mistake in the set-up, which does not. */
public final class FullDisk {
  private static final Pattern IN_ENGLISH =
      Pattern.compile("(?i)no space left on device|quota exceeded|not enough space on the disk");

  /** More than Sluice writes at a start. */
  private static final int PROBE_BYTES = 64 << 10;

  private FullDisk() {}

  /** Finds a full disk before a record does. False where the system does not tell. */
  public static boolean isExhausted(Path directory) {
    File folder = directory.toFile();
    return folder.getTotalSpace() > 0 && folder.getUsableSpace() < PROBE_BYTES;
  }

  /** Java gives only the system's words for a failure, and those may be in any language. */
  public static boolean caused(IOException failure, Path directory) {
    String message = String.valueOf(failure.getMessage());
    if (IN_ENGLISH.matcher(message).find()) {
      return true;
    }
    String inLocalWords = whyNothingFits(directory);
    return inLocalWords != null && message.contains(inLocalWords);
  }

  /** What the system says when a file can be made there, but not filled. */
  private static @Nullable String whyNothingFits(Path directory) {
    Path existing = directory.toAbsolutePath();
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    Path probe;
    try {
      probe = Files.createTempFile(existing, "sluice", ".probe");
    } catch (IOException e) {
      return null;
    }
    try {
      Disk.append(probe, new byte[PROBE_BYTES]);
      return null;
    } catch (IOException e) {
      return e.getMessage();
    } finally {
      probe.toFile().delete();
    }
  }
}
