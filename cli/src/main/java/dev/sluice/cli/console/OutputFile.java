package dev.sluice.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.text.Causes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes a file that the user named for a command's result. */
public final class OutputFile {
  private OutputFile() {}

  /** Replaces the file, unless the user has mistakenly named one of the command's inputs. */
  public static void write(Path file, String text, Path... inputs) throws CannotRun {
    try {
      for (Path input : inputs) {
        if (Files.exists(file) && Files.exists(input) && Files.isSameFile(file, input)) {
          throw new CannotRun(file + " is an input of this command; name another file");
        }
      }
      Path folder = file.toAbsolutePath().getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Files.write(file, text.getBytes(UTF_8));
    } catch (IOException e) {
      throw new CannotRun("cannot write " + Causes.describe(e, file), e);
    }
  }
}
