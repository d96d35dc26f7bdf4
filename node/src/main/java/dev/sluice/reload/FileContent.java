package dev.sluice.reload;

import dev.sluice.text.Causes;
import dev.sluice.yaml.Yaml;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a watched file held when it was read, or why it could not be read. */
final class FileContent {
  static final FileContent EMPTY = new FileContent(new byte[0], null);

  final byte[] bytes;
  final @Nullable String failure;

  private FileContent(byte[] bytes, @Nullable String failure) {
    this.bytes = bytes;
    this.failure = failure;
  }

  static FileContent of(byte[] bytes) {
    return new FileContent(bytes, null);
  }

  static FileContent read(Path file) {
    try {
      return of(Yaml.bytesOf(file));
    } catch (IOException e) {
      return unreadable(file, e);
    }
  }

  static FileContent unreadable(Path file, IOException cause) {
    return new FileContent(EMPTY.bytes, Causes.describe(cause, file));
  }

  /** The start of a file, broken off inside a line, may well be valid YAML. */
  boolean isHalfWritten(FileContent before) {
    int length = bytes.length;
    return length > 0
        && length < before.bytes.length
        && !isLineEnd(bytes[length - 1])
        && !isLineEnd(before.bytes[length])
        && Arrays.equals(bytes, Arrays.copyOf(before.bytes, length));
  }

  /** NUL is the other half of a line end in UTF-16. */
  private static boolean isLineEnd(byte b) {
    return b == '\n' || b == '\r' || b == 0;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FileContent
        && Arrays.equals(bytes, ((FileContent) other).bytes)
        && Objects.equals(failure, ((FileContent) other).failure);
  }

  @Override
  public int hashCode() {
    return Objects.hash(bytes.length, failure);
  }
}
