package dev.sluice.cli.install;

import static java.util.Objects.requireNonNull;

import dev.sluice.host.Disk;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;

/** Writes files so that a server which starts meanwhile sees the old content or the new. */
final class FileChanges {
  private FileChanges() {}

  /** Keeps the file's owner, group and mode, and a link that leads to it. */
  static void replace(Path link, byte[] content) throws IOException {
    Path file = link.toRealPath();
    Path draft = draftOf(file);
    if (!Files.isWritable(requireNonNull(file.getParent()))) {
      Files.write(file, content);
      return;
    }
    try {
      Files.copy(
          file, draft, StandardCopyOption.COPY_ATTRIBUTES, StandardCopyOption.REPLACE_EXISTING);
      if (Files.getOwner(draft).equals(Files.getOwner(file))) {
        commit(draft, content, file);
      } else {
        // Only root can give a file away, so anyone else must write in place.
        Files.write(file, content);
      }
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Readable by all, whatever the umask. A link at that name is replaced, not followed. */
  static void putPublic(Path file, byte[] content) throws IOException {
    Path folder = requireNonNull(file.getParent());
    if (!Files.isDirectory(folder)) {
      setMode(Files.createDirectories(folder), "rwxr-xr-x");
    }
    Path draft = draftOf(file);
    try {
      Files.deleteIfExists(draft);
      setMode(Files.createFile(draft), "rw-r--r--");
      commit(draft, content, file);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Makes a file that those can read who can read the model, and that only its owner can write. */
  static void createLike(Path model, Path file, byte[] content) throws IOException {

    Files.write(file, content, StandardOpenOption.CREATE_NEW);
    PosixFileAttributeView view =
        Files.getFileAttributeView(file, PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS);
    if (view == null) {
      return;
    }
    PosixFileAttributes wanted = Files.readAttributes(model, PosixFileAttributes.class);
    String mode = PosixFilePermissions.toString(wanted.permissions());
    setMode(file, "rw-" + mode.charAt(3) + "--" + mode.charAt(6) + "--");
    try {
      view.setGroup(wanted.group());
      view.setOwner(wanted.owner());
    } catch (FileSystemException expected) {
      // Only root can give a file away. Doctor tells if Tomcat cannot read it.
    }
  }

  static void setMode(Path file, String mode) throws IOException {
    if (Disk.isPosix(file)) {
      Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(mode));
    }
  }

  static boolean holds(Path file, byte[] content) throws IOException {
    return Files.isRegularFile(file) && Arrays.equals(Files.readAllBytes(file), content);
  }

  private static void commit(Path draft, byte[] content, Path file) throws IOException {
    Files.write(
        draft,
        content,
        StandardOpenOption.WRITE,
        StandardOpenOption.TRUNCATE_EXISTING,
        StandardOpenOption.SYNC,
        LinkOption.NOFOLLOW_LINKS);
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
  }

  private static Path draftOf(Path file) {
    return file.resolveSibling("." + file.getFileName() + ".sluice-new");
  }
}
