package dev.sluice.cli.install;

import dev.sluice.cli.console.CannotRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --account} option, as a mixin. */
final class AccountOption {
  @Option(
      names = "--account",
      paramLabel = "NAME",
      description = "The account that the server runs as (default: the owner of its work or logs).")
  private @Nullable String name;

  ServiceAccount in(ServerFolder base) throws CannotRun, IOException {
    return ServiceAccount.of(name, base.writtenFolders(), base.folder);
  }

  /** For a server whose folder Sluice does not know. */
  ServiceAccount owning(Path journal, Path policyFile) throws CannotRun, IOException {
    return ServiceAccount.of(
        name, Collections.singletonList(journal), Files.exists(journal) ? journal : policyFile);
  }
}
