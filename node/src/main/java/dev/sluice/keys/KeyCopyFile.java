package dev.sluice.keys;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.host.Disk;
import dev.sluice.policy.KeySource;
import dev.sluice.signon.KeySet;
import dev.sluice.text.Causes;
import dev.sluice.text.Escapes;
import dev.sluice.text.Sha256;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The last good copy of one source's keys, in the journal's folder. See docs/journal-format.md. */
public final class KeyCopyFile {
  private static final String HEADER = "sluice-keys 1\n";
  private static final Pattern FORMAT =
      Pattern.compile("(" + HEADER + "source ([^\n]*)\nread ([^\n]*)\n([^\n]*)\n)sha256 (\\w+)\n");

  private final String source;
  private final Path file;

  public KeyCopyFile(Path folder, KeySource source) {
    this.source = Escapes.json(source.toString());
    this.file = folder.resolve("keys-" + Sha256.hex(source.toString()).substring(0, 16) + ".cache");
  }

  /** Null if there has been none. */
  public @Nullable KeyCopy read() throws IOException {
    try {
      return parse(new String(Files.readAllBytes(file), UTF_8));
    } catch (NoSuchFileException e) {
      return null;
    } catch (IOException | DateTimeException e) {
      throw new IOException("cannot use the copy of the keys " + Causes.describe(e, file), e);
    }
  }

  boolean exists() {
    return Files.exists(file);
  }

  void write(KeyCopy copy) throws IOException {
    String text =
        HEADER + "source " + source + "\nread " + copy.readAt + "\n" + copy.keys.toJson() + "\n";
    Disk.replace(file, (text + "sha256 " + Sha256.hex(text) + "\n").getBytes(UTF_8));
  }

  void delete() throws IOException {
    Files.deleteIfExists(file);
  }

  private KeyCopy parse(String text) throws IOException {
    Matcher parts = FORMAT.matcher(text);
    if (text.matches("(?s)sluice-keys \\d+\n.*") && !text.startsWith(HEADER)) {
      throw new IOException("a later release wrote it");
    }
    if (!parts.matches() || !Sha256.hex(parts.group(1)).equals(parts.group(5))) {
      throw new IOException("it is damaged or cut short");
    }
    if (!parts.group(2).equals(source)) {
      throw new IOException("it is of another source");
    }
    return new KeyCopy(KeySet.parse(parts.group(4)), Instant.parse(parts.group(3)));
  }
}
