package dev.sluice.config;

import dev.sluice.host.SecretFile;
import dev.sluice.policy.PathReader;
import dev.sluice.yaml.Node;
import dev.sluice.yaml.Section;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads any key that names a secret: {@code FILE}, or {@code {path: FILE, mounted: true}}. */
public final class SecretFileReader {
  private static final List<String> KEYS = Arrays.asList("path", "mounted");

  private SecretFileReader() {}

  /** Null if the key is absent, or after a complaint. */
  public static @Nullable SecretFile read(@Nullable Node node, Path base) {
    Node name = node;
    boolean mounted = false;
    if (node != null && node.isMap()) {
      Section secret = node.section(KEYS);
      name = secret.require("path", "/run/secrets/NAME");
      mounted = secret.flag("mounted", false);
    }
    Path file = PathReader.file(name, base);
    return file == null ? null : new SecretFile(file, mounted);
  }
}
