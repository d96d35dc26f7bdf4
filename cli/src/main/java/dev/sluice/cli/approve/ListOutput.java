package dev.sluice.cli.approve;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sluice.approval.ApprovedList;
import dev.sluice.approval.ListFormat;
import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.Terminal;
import dev.sluice.host.Disk;
import dev.sluice.host.RealPath;
import dev.sluice.text.Causes;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The file that a list is written to, which a running server may be reading. */
final class ListOutput {
  final Path file;

  ListOutput(Path named) {
    file = RealPath.of(named.toAbsolutePath());
  }

  /**
   * Null if there is none, or if it is damaged and need not be sound.
   *
   * @throws CannotRun if it is some other file, which was named by mistake
   */
  @Nullable ApprovedList read(boolean mustBeSound, Terminal err)
      throws CannotRun, IOException, InvalidFile {
    if (!mustBeSound && Files.notExists(file)) {
      return null;
    }
    byte[] bytes = ListFormat.bytesOf(file);
    try {
      return ListFormat.parse(bytes, file.toString());
    } catch (InvalidFile e) {
      String start = new String(bytes, 0, Math.min(bytes.length, 4096), ISO_8859_1);
      if (mustBeSound) {
        throw e;
      }
      if (!start.matches("(?sm)\\s*|#[ a-z]{0,17}|.*^(# sluice approve |\\p{XDigit}{64}).*")) {
        throw new CannotRun(file + " is not a list; name another file, or remove it", e);
      }
      err.remark("the list is damaged, and is replaced: " + e.problems().get(0));
      return null;
    }
  }

  /** In one step, with the owner and mode that it had. The same text leaves the file untouched. */
  void write(ApprovedList list) throws CannotRun {
    byte[] text = ListFormat.write(list).getBytes(UTF_8);
    Path draft = file.resolveSibling(file.getFileName() + ".new");
    try {
      boolean exists = Files.exists(file);
      if (exists && Arrays.equals(Files.readAllBytes(file), text)) {
        return;
      }
      Files.createDirectories(requireNonNull(file.getParent()));
      Files.deleteIfExists(draft);
      if (exists) {
        Files.copy(file, draft, StandardCopyOption.COPY_ATTRIBUTES);
        draft.toFile().setWritable(true);
        Disk.truncate(draft, 0);
      }
      Disk.append(draft, text);
      if (Disk.isPosix(draft)) {
        // Whatever the umask, the server must read it, and must not be able to write it.
        Files.setPosixFilePermissions(
            draft,
            exists
                ? Files.getPosixFilePermissions(file)
                : PosixFilePermissions.fromString("rw-r--r--"));
      }
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new CannotRun("cannot write " + Causes.describe(e, file), e);
    }
  }
}
