package dev.sluice.cli.trail;

import dev.sluice.audit.journal.KeyFile;
import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.DatabaseOptions;
import dev.sluice.config.NodeSettings;
import dev.sluice.host.SecretFile;
import dev.sluice.policy.Policy;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The keys of a fleet's journals. Nodes may share one, or have one each. */
public final class RootKeys implements AutoCloseable {
  final List<byte[]> keys = new ArrayList<>();
  private final List<Path> files = new ArrayList<>();

  private RootKeys() {}

  /**
   * @param given key files, and folders of {@code *.key}
   * @param policy whose key is taken if none is given and it is on this machine
   */
  public static RootKeys read(List<Path> given, DatabaseOptions options, @Nullable Policy policy)
      throws CannotRun, IOException {
    RootKeys keys = new RootKeys();
    for (Path path : given) {
      for (Path file : Files.isDirectory(path) ? keysIn(path) : Collections.singleton(path)) {
        keys.add(options.secret(file));
      }
    }
    if (given.isEmpty()
        && policy != null
        && Files.isReadable(NodeSettings.of(policy).audit().keyFile())) {
      keys.add(NodeSettings.of(policy).audit().key());
    }
    return keys;
  }

  public List<Path> files() {
    return Collections.unmodifiableList(files);
  }

  @Override
  public void close() {
    keys.forEach(key -> Arrays.fill(key, (byte) 0));
  }

  private void add(SecretFile file) throws IOException {
    keys.add(KeyFile.read(file));
    files.add(file.path());
  }

  private static Set<Path> keysIn(Path folder) throws CannotRun, IOException {
    Set<Path> files = new TreeSet<>();
    try (DirectoryStream<Path> found = Files.newDirectoryStream(folder, "*.key")) {
      found.forEach(files::add);
    }
    if (files.isEmpty()) {
      throw new CannotRun(folder + " holds no *.key file");
    }
    return files;
  }
}
