package dev.sluice.host;

import dev.sluice.text.Causes;
import dev.sluice.text.TextFile;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Where a key or a password is kept, and who may read it there. Immutable. */
public final class SecretFile extends Value {
  private static final int LARGEST = 4096;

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
    if (!Files.isRegularFile(path)) {
      throw new IOException("there is no " + kind + " at " + path);
    }
    requireSafe(kind);
    if (Files.size(path) > LARGEST) {
      throw new IOException(path + " is too large to be a " + kind);
    }
    try {
      return Files.readAllBytes(path);
    } catch (AccessDeniedException e) {
      throw new IOException("cannot read the " + kind + " " + Causes.describe(e), e);
    }
  }

  /** The secret as a password, without the byte-order mark and line ends that an editor adds. */
  public String readPassword() throws IOException {
    try {
      return TextFile.decode(read("password file")).replaceFirst("\n+\\z", "");
    } catch (TextFile.Undecodable e) {
      // Without the cause, which quotes a byte of the password.
      throw new IOException("the password file " + path + " is not UTF-8; save it as that");
    }
  }

  /** Only its owner may read an ordinary secret, and only its owner may change a mounted one. */
  public void requireSafe(String kind) throws IOException {
    if (mounted) {
      requireReadOnly(path, kind);
    } else {
      requirePrivate(path, kind);
    }
  }

  @Override
  protected List<@Nullable Object> values() {
    return Arrays.asList(path, mounted);
  }

  @Override
  public String toString() {
    return path.toString();
  }

  /** Whether anyone but the owner may read the file. False where there are no POSIX modes. */
  public static boolean isReadableByOthers(Path file) throws IOException {
    if (!Disk.isPosix(file)) {
      return false;
    }
    Set<PosixFilePermission> mode = Files.getPosixFilePermissions(file);
    return mode.contains(PosixFilePermission.GROUP_READ)
        || mode.contains(PosixFilePermission.OTHERS_READ);
  }

  public static void requirePrivate(Path file, String kind) throws IOException {
    if (isReadableByOthers(file)) {
      String remedy =
          Files.isWritable(file)
              ? ""
              : "if it is a mounted secret, say so with {path: FILE, mounted: true} in the policy"
                  + " or --mounted in a command; if not, ";
      throw new IOException(
          "other users can read the "
              + kind
              + " "
              + file
              + "; "
              + remedy
              + "run: chmod 600 "
              + forShell(file));
    }
  }

  private static void requireReadOnly(Path file, String kind) throws IOException {
    if (!Disk.isPosix(file)) {
      return;
    }
    Set<PosixFilePermission> mode = Files.getPosixFilePermissions(file);
    if ((mode.contains(PosixFilePermission.GROUP_WRITE)
            || mode.contains(PosixFilePermission.OTHERS_WRITE))
        && !Files.getFileStore(file).isReadOnly()) {
      throw new IOException(
          "other users can change the mounted "
              + kind
              + " "
              + file
              + "; mount it read-only, or run: chmod go-w "
              + forShell(file));
    }
  }

  private static String forShell(Path file) {
    String path = file.toString();
    return path.matches("[\\w./-]+") ? path : "'" + path.replace("'", "'\\''") + "'";
  }
}
