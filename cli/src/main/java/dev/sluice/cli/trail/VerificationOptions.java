package dev.sluice.cli.trail;

import dev.sluice.cli.console.CannotRun;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that {@code audit verify} and {@code report} share, as a mixin. */
public final class VerificationOptions {
  @Option(
      names = "--key-file",
      paramLabel = "FILE",
      description =
          "The journal's key (default: the policy's). With --database, repeat it or name a directory of *.key files.")
  public List<Path> keyFiles = new ArrayList<>();

  @Option(
      names = "--known-journal",
      paramLabel = "ID",
      description = "An earlier journal of this node that was archived on purpose.")
  public Set<String> knownJournals = new HashSet<>();

  @Option(names = "--no-database", description = "Use nothing from PostgreSQL.")
  public boolean noDatabase;

  /** For one node's directory; null if none is given. */
  public @Nullable Path onlyKeyFile() throws CannotRun {
    if (keyFiles.size() > 1) {
      throw new CannotRun("a journal has one key; give --key-file once, or give --database");
    }
    return keyFiles.isEmpty() ? null : keyFiles.get(0);
  }
}
