package dev.sluice.audit.journal;

import dev.sluice.host.Disk;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Keeps a second writer out of a journal directory. The system frees it when the process ends. */
final class DirectoryLock implements Closeable {
  private final Path file;
  private final RandomAccessFile gate;
  private final RandomAccessFile lock;

  private DirectoryLock(Path file, RandomAccessFile gate, RandomAccessFile lock) {
    this.file = file;
    this.gate = gate;
    this.lock = lock;
  }

  static DirectoryLock acquire(Path directory) throws IOException {
    Disk.createDirectory(directory);
    // POSIX drops a process's lock when it closes any handle on the file, as a refused second
    // writer in this JVM would. So that one is turned away at the gate, and never opens the lock.
    RandomAccessFile gate = lock(directory, directory.resolve("writer.gate"));
    try {
      Path file = directory.resolve("writer.lock");
      return new DirectoryLock(file, gate, lock(directory, file));
    } catch (IOException e) {
      gate.close();
      throw e;
    }
  }

  /** False once someone has removed the directory or emptied it. */
  boolean isInPlace() {
    return Files.exists(file);
  }

  @Override
  public void close() throws IOException {
    try {
      lock.close();
    } finally {
      gate.close();
    }
  }

  private static RandomAccessFile lock(Path directory, Path file) throws IOException {
    RandomAccessFile handle = Disk.open(file);
    boolean locked = false;
    try {
      locked = handle.getChannel().tryLock() != null;
      if (!locked) {
        throw inUse("another process", directory);
      }
      return handle;
    } catch (OverlappingFileLockException e) {
      throw inUse("another Sluice in this process", directory);
    } finally {
      if (!locked) {
        handle.close();
      }
    }
  }

  private static IOException inUse(String holder, Path directory) {
    return new JournalInUse(
        holder
            + " is already writing the journal in "
            + directory
            + "; give each its own audit.directory");
  }
}
