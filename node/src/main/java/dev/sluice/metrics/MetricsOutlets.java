package dev.sluice.metrics;

import static java.util.Objects.requireNonNull;

import dev.sluice.host.Disk;
import dev.sluice.text.Causes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The port and the file where the settings say that metrics are offered. */
public final class MetricsOutlets {
  private final MetricsSettings settings;
  private final @Nullable MetricsServer server;

  public MetricsOutlets(MetricsSettings settings) {
    this.settings = settings;
    this.server = settings.listen == null ? null : new MetricsServer(settings.listen);
  }

  /** Returns what failed, in words. One that fails does not keep the text from the other. */
  public List<String> offer(byte[] text) {
    List<String> failures = new ArrayList<>();
    try {
      if (server != null) {
        server.offer(text);
      }
    } catch (IOException e) {
      failures.add("cannot listen on " + settings.listen + ": " + Causes.describe(e));
    }
    try {
      if (settings.file != null) {
        replace(settings.file, text);
      }
    } catch (IOException e) {
      failures.add("cannot write " + Causes.describe(e, requireNonNull(settings.file)));
    }
    return failures;
  }

  public void close() {
    if (server != null) {
      server.close();
    }
  }

  /** node_exporter's textfile collector must never see the file half-written. */
  static void replace(Path file, byte[] text) throws IOException {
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
