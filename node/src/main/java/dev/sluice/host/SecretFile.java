package dev.sluice.host;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Where a key or a password is kept, and who may read it there. Immutable. */
public final class SecretFile {
  private final Path path;
  private final boolean mounted;

  /**
   * @param mounted whether the operator has said that this is a read-only secret, such as a
   *     container platform mounts, whose mode lets others read it and cannot be changed
   */
  public SecretFile(Path path, boolean mounted) {
    this.path = path;
    this.mounted = mounted;
  }

  public Path path() {
    return path;
  }

  public boolean isMounted() {
    return mounted;
  }

  /**
   * Reads the secret, if {@link #requireSafe} lets it.
   *
   * @param kind names the file in messages, such as "key file"
   */
  public byte[] read(String kind) throws IOException {
    return SecretFiles.read(this, kind);
  }

  /** Only its owner may read an ordinary secret, and only its owner may change a mounted one. */
  public void requireSafe(String kind) throws IOException {
    if (mounted) {
      SecretFiles.requireReadOnly(path, kind);
    } else {
      SecretFiles.requirePrivate(path, kind);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SecretFile
        && path.equals(((SecretFile) other).path)
        && mounted == ((SecretFile) other).mounted;
  }

  @Override
  public int hashCode() {
    return Objects.hash(path, mounted);
  }

  @Override
  public String toString() {
    return path.toString();
  }
}
