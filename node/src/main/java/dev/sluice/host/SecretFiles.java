package dev.sluice.host;

import dev.sluice.text.Causes;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Set;

/** Files that hold a key or a password. */
public final class SecretFiles {
  private static final int LARGEST = 4096;

  private SecretFiles() {}

  /** Whether anyone but the owner may read the file. False where there are no POSIX modes. */
  public static boolean isReadableByOthers(Path file) throws IOException {
    if (!Disk.isPosix(file)) {
      return false;
    }
    Set<PosixFilePermission> mode = Files.getPosixFilePermissions(file);
    return mode.contains(PosixFilePermission.GROUP_READ)
        || mode.contains(PosixFilePermission.OTHERS_READ);
  }

  /**
   * Reads a secret, unless others could too. The kind names the file in messages, such as "key
   * file".
   */
  static byte[] read(SecretFile secret, String kind) throws IOException {
    Path file = secret.path();
    if (!Files.isRegularFile(file)) {
      throw new IOException("there is no " + kind + " at " + file);
    }
    secret.requireSafe(kind);
    if (Files.size(file) > LARGEST) {
      throw new IOException(file + " is too large to be a " + kind);
    }
    try {
      return Files.readAllBytes(file);
    } catch (AccessDeniedException e) {
      throw new IOException("cannot read the " + kind + " " + Causes.describe(e), e);
    }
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

  static void requireReadOnly(Path file, String kind) throws IOException {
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
