package dev.sluice.approval;

import static java.util.stream.Collectors.toList;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** What any write to a file changes. No process can set a Unix file's time of change back. */
public final class Stamp {
  private Stamp() {}

  /** Equal for as long as the file is untouched. Null if there is no such file. */
  public static @Nullable Object of(Path file) throws IOException {
    boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
    try {
      return Files.readAttributes(
              file, unix ? "unix:ino,size,ctime" : "size,lastModifiedTime,creationTime")
          .values()
          .stream()
          .map(
              value ->
                  value instanceof FileTime ? ((FileTime) value).to(TimeUnit.NANOSECONDS) : value)
          .collect(toList());
    } catch (NoSuchFileException e) {
      return null;
    }
  }
}
