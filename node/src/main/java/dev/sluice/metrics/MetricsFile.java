package dev.sluice.metrics;

import dev.sluice.host.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;

/** A file for node_exporter's textfile collector, which must never be seen half-written. */
public final class MetricsFile {
  private MetricsFile() {}

  public static void replace(Path file, byte[] text) throws IOException {
    // The collector reads only *.prom, so it does not see the draft.
    Path draft = file.resolveSibling(file.getFileName() + ".new");
    Files.deleteIfExists(draft);
    Files.write(Files.createFile(draft), text);
    if (Disk.isPosix(draft)) {
      // The collector runs as another user, and Tomcat's umask would shut it out.
      Files.setPosixFilePermissions(draft, PosixFilePermissions.fromString("rw-r--r--"));
    }
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
  }
}
