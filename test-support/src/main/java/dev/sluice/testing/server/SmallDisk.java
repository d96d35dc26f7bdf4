package dev.sluice.testing.server;

import java.io.IOException;
import java.nio.file.Path;

/** A small file system in a namespace of its own, which needs no privilege and leaves nothing. */
public final class SmallDisk implements AutoCloseable {
  public final Path root;
  private final Process holder;

  /** Throws if this machine lets none be mounted. */
  public SmallDisk(Path unshare, Path emptyFolder, int kilobytes) throws IOException {
    String script =
        "mount -t tmpfs -o size=" + kilobytes + "k sluice \"$0\" && echo mounted && exec cat";
    holder =
        new ProcessBuilder(unshare.toString(), "-rm", "sh", "-c", script, emptyFolder.toString())
            .redirectErrorStream(true)
            .start();
    String answer = holder.inputReader().readLine();
    if (!"mounted".equals(answer)) {
      close();
      throw new IOException("no file system can be mounted: " + answer);
    }
    root = Path.of("/proc/" + holder.pid() + "/root" + emptyFolder);
  }

  @Override
  public void close() {
    holder.destroyForcibly().onExit().join();
  }
}
