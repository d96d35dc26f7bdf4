package dev.sluice.cli.install;

import dev.sluice.cli.console.CannotRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --account} option, as a mixin. */
public final class AccountOption {
  @Option(
      names = "--account",
      paramLabel = "NAME",
      description = "The account that the server runs as (default: the owner of its work or logs).")
  private @Nullable String name;

  ServiceAccount in(ServerFolder base) throws CannotRun, IOException {
    return ServiceAccount.of(name, base.writtenFolders(), base.folder);
  }

  /**
   * Why the server that writes that journal cannot read a file, whoever is asking; null if it can.
   */
  public @Nullable String whyUnreadable(Path file, Path journal, Path policyFile)
      throws CannotRun, IOException {
    ServiceAccount account = owning(journal, policyFile);
    return !Files.exists(file) || account.may(ServiceAccount.Access.READ, file)
        ? null
        : account + " cannot read " + file;
  }

  /** For a server whose folder Sluice does not know. */
  ServiceAccount owning(Path journal, Path policyFile) throws CannotRun, IOException {
    return ServiceAccount.of(
        name, Collections.singletonList(journal), Files.exists(journal) ? journal : policyFile);
  }
}
