package dev.sluice.agent.protect;

import dev.sluice.host.RealPath;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Where a file really is, by whatever relative path or link it is reached. */
final class Location {
  private final Path given;
  private @Nullable Object inode;
  private @Nullable Path real;

  private Location(Path given) {
    this.given = given;
  }

  /** Null if it is in no file system of the host's. */
  static @Nullable Location of(Object file) throws IOException {
    if (file instanceof Path) {
      Path path = (Path) file;
      return path.getFileSystem() == FileSystems.getDefault() ? new Location(path) : null;
    }
    String name = file instanceof File ? ((File) file).getPath() : file.toString();
    try {
      return new Location(Paths.get(name));
    } catch (InvalidPathException e) {
      // java.io opens such a name with ? for what the locale cannot spell, and refuses a NUL.
      return new Location(Paths.get(name.replaceAll("[^ -~]|[<>\"|?*]", "_")));
    }
  }

  /** Whether this is the file, lies inside the folder, or (with its contents) holds either. */
  boolean touches(Path guarded, boolean withContents) {
    BasicFileAttributes attributes = attributesOf(guarded);
    Object guardedInode = attributes == null ? null : attributes.fileKey();
    if (guardedInode != null && guardedInode.equals(inode())) {
      return true;
    }
    if (attributes != null && guardedInode != null && attributes.isRegularFile() && !withContents) {
      return false;
    }
    Path other = RealPath.of(guarded);
    return real().startsWith(other)
        || (withContents && (other.startsWith(real()) || guarded.startsWith(real())));
  }

  /** Whether this is directly in the folder, with such a name. */
  boolean isIn(Path folder, Pattern name) {
    return name.matcher(String.valueOf(real().getFileName())).matches()
        && RealPath.of(folder).equals(real().getParent());
  }

  /** By its name alone, which takes no system call. */
  boolean isSpeltWithin(Path guarded) {
    return given.toAbsolutePath().normalize().startsWith(guarded);
  }

  private Object inode() {
    if (inode == null) {
      BasicFileAttributes attributes = attributesOf(given);
      Object key = attributes == null ? null : attributes.fileKey();
      inode = key == null ? this : key; // Nothing else is equal to this.
    }
    return inode;
  }

  private Path real() {
    if (real == null) {
      real = RealPath.of(given.toAbsolutePath());
    }
    return real;
  }

  private static @Nullable BasicFileAttributes attributesOf(Path path) {
    try {
      return Files.readAttributes(path, BasicFileAttributes.class);
    } catch (IOException e) {
      return null;
    }
  }
}
