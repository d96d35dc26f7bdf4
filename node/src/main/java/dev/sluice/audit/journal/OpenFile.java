package dev.sluice.audit.journal;

import dev.sluice.host.Disk;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The file being written. It uses streams, because an interrupt of any request thread would close a
 * channel. Appends need the writer's lock; {@link #sync} does not, so it never holds them up.
 */
final class OpenFile {
  private final Path path;
  private final FileOutputStream out;
  private final @Nullable Object identity;
  private long size;
  private boolean torn;
  private boolean closed;

  OpenFile(Path path) throws IOException {
    Disk.createFile(path, Disk.GROUP_READS);
    this.path = path;
    try {
      this.identity = Files.readAttributes(path, BasicFileAttributes.class).fileKey();
      this.out = new FileOutputStream(path.toFile(), true);
    } catch (IOException e) {
      Files.deleteIfExists(path);
      throw e;
    }
  }

  Path path() {
    return path;
  }

  long size() {
    return size;
  }

  void append(byte[] line) throws IOException {
    torn = true;
    out.write(line);
    torn = false;
    size += line.length;
  }

  /** False if someone else has removed, replaced, cut or lengthened the file. */
  boolean isUntouched() {
    try {
      BasicFileAttributes now = Files.readAttributes(path, BasicFileAttributes.class);
      return Objects.equals(now.fileKey(), identity) && now.size() == size;
    } catch (IOException e) {
      return false;
    }
  }

  synchronized void sync() throws IOException {
    if (!closed) {
      out.getFD().sync();
    }
  }

  /** Leaves only whole, durable records. If that fails it can be tried again. */
  void finish() throws IOException {
    try {
      sync();
    } finally {
      close();
    }
    if (torn && path.toFile().length() > size) {
      Disk.truncate(path, size);
    }
    torn = false;
  }

  void discard() throws IOException {
    close();
    Files.deleteIfExists(path);
  }

  private synchronized void close() throws IOException {
    closed = true;
    out.close();
  }
}
