package dev.sluice.reload;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.host.Disk;
import dev.sluice.policy.Policy;
import dev.sluice.postgres.Revision;
import dev.sluice.yaml.InvalidFile;
import dev.sluice.yaml.Yaml;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A node's copy of the last good revision, from which it starts when the database is down. */
final class RulesCache {
  private static final String MAGIC = "sluice-rules 1 ";
  private static final Pattern HEADER = Pattern.compile(MAGIC + "(\\d{1,18}) (\\p{XDigit}{64})\n");

  private final Path file;
  private boolean written;

  RulesCache(Path directory) {
    this.file = directory.resolve("rules.cache");
  }

  void write(Revision revision, String text, Policy policy) throws IOException {
    written = false;
    Disk.replace(
        file, (MAGIC + revision.number + " " + policy.hash() + "\n" + text).getBytes(UTF_8));
    written = true;
  }

  /** Since the last write, and with its directory there to take it again. */
  boolean wasRemoved() {
    return written && Files.notExists(file) && Files.isDirectory(file.resolveSibling(""));
  }

  Policy read() throws IOException, InvalidFile {
    if (!Files.exists(file)) {
      throw new IOException("this node has no copy of earlier rules");
    }
    String content = new String(Yaml.bytesOf(file), UTF_8);
    Matcher header = HEADER.matcher(content);
    if (header.lookingAt()) {
      String source = Revision.name(Long.parseLong(header.group(1)));
      Policy policy = PolicyLoader.readRevision(content.substring(header.end()), source);
      if (policy.hash().equals(header.group(2))) {
        return policy;
      }
    }
    throw new IOException("this node's copy of earlier rules, " + file + ", is damaged");
  }
}
