package dev.sluice.approval;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** What any write to a file changes. No process can set a Unix file's time of change back. */
public final class Stamp {
  private final Object file;
  private final long size;
  private final long changed;

  private Stamp(Object file, long size, FileTime changed) {
    this.file = file;
    this.size = size;
    this.changed = changed.to(TimeUnit.NANOSECONDS);
  }

  /** Equal for as long as the file is untouched. Null if there is no such file. */
  public static @Nullable Stamp of(Path file) throws IOException {
    try {
      return of(file, Files.readAttributes(file, BasicFileAttributes.class));
    } catch (NoSuchFileException e) {
      return null;
    }
  }

  static Stamp of(Path file, BasicFileAttributes attributes) throws IOException {
    Object key = attributes.fileKey();
    // Only a Unix file has a key.
    return key == null
        ? new Stamp(attributes.creationTime(), attributes.size(), attributes.lastModifiedTime())
        : new Stamp(key, attributes.size(), (FileTime) Files.getAttribute(file, "unix:ctime"));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Stamp
        && changed == ((Stamp) other).changed
        && size == ((Stamp) other).size
        && file.equals(((Stamp) other).file);
  }

  @Override
  public int hashCode() {
    return Long.hashCode(changed);
  }
}
