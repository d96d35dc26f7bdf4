package dev.sluice.host;

import java.io.ByteArrayOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;

/** File operations that differ between platforms. */
public final class Disk {
  public static final String OWNER_ONLY = "rw-------";
  public static final String GROUP_READS = "rw-r-----";

  private Disk() {}

  /** Replaces a file so that a crash leaves either the old content or the new. */
  public static void replace(Path file, byte[] content) throws IOException {
    Path draft = file.resolveSibling(file.getFileName() + ".new");
    Files.deleteIfExists(draft);
    createFile(draft, GROUP_READS);
    append(draft, content);
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
  }

  public static void createDirectory(Path directory) throws IOException {
    if (!Files.isDirectory(directory)) {
      Path parent = directory.toAbsolutePath().getParent();
      if (parent != null && !Files.isDirectory(parent)) {
        Files.createDirectories(parent);
      }
      Files.createDirectories(directory, mode(directory, "rwxr-x---"));
    }
  }

  public static void createFile(Path file, String permissions) throws IOException {
    Files.createFile(file, mode(file, permissions));
  }

  /** Opens a file that is overwritten in place, and makes it if need be, whatever the umask. */
  public static RandomAccessFile open(Path file) throws IOException {
    try {
      if (!Files.exists(file)) {
        createFile(file, GROUP_READS);
      }
    } catch (FileAlreadyExistsException expected) {
      // Someone else was first.
    }
    return new RandomAccessFile(file.toFile(), "rw");
  }

  /** Returns when the bytes are durable. */
  public static void append(Path file, byte[] bytes) throws IOException {
    try (FileOutputStream out = new FileOutputStream(file.toFile(), true)) {
      out.write(bytes);
      out.getFD().sync();
    }
  }

  public static void truncate(Path file, long length) throws IOException {
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
      out.setLength(length);
      out.getFD().sync();
    }
  }

  /** Makes new names durable. Windows neither allows nor needs that. */
  public static void syncDirectory(Path directory) throws IOException {
    if (!isPosix(directory)) {
      return;
    }
    boolean interrupted = Thread.interrupted();
    try (FileChannel channel = FileChannel.open(directory, StandardOpenOption.READ)) {
      channel.force(true);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Reads a stream to its end, and closes it. */
  public static byte[] drain(InputStream stream) throws IOException {
    try (InputStream in = stream) {
      ByteArrayOutputStream all = new ByteArrayOutputStream();
      byte[] buffer = new byte[1 << 16];
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        all.write(buffer, 0, count);
      }
      return all.toByteArray();
    }
  }

  public static boolean isPosix(Path path) {
    return path.getFileSystem().supportedFileAttributeViews().contains("posix");
  }

  private static FileAttribute<?>[] mode(Path path, String permissions) {
    return isPosix(path)
        ? new FileAttribute<?>[] {
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(permissions))
        }
        : new FileAttribute<?>[0];
  }
}
