package dev.sluice.audit.journal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import dev.sluice.audit.record.Chain;
import dev.sluice.audit.record.Hex;
import dev.sluice.host.Disk;
import dev.sluice.host.SecretFile;
import dev.sluice.text.Causes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.Arrays;

/** The root key, which is needed only to begin a journal and to verify it. */
public final class KeyFile {
  static final String KIND = "key file";

  private static final byte[] MAGIC = "sluice-key 1 ".getBytes(US_ASCII);

  private KeyFile() {}

  /** Makes a new key that only its owner can read. Never replaces a file. */
  public static void create(Path file) throws IOException {
    byte[] key = new byte[Chain.BYTES];
    new SecureRandom().nextBytes(key);
    byte[] line = Arrays.copyOf(MAGIC, MAGIC.length + 2 * key.length + 1);
    Hex.encode(key, line, MAGIC.length);
    line[line.length - 1] = '\n';
    try {
      Path folder = requireNonNull(file.toAbsolutePath().getParent());
      Disk.createDirectory(folder);
      Disk.createFile(file, Disk.OWNER_ONLY);
      write(file, line);
      Disk.syncDirectory(folder);
    } catch (IOException e) {
      throw new IOException("cannot make the key file: " + Causes.describe(e), e);
    } finally {
      Arrays.fill(key, (byte) 0);
      Arrays.fill(line, (byte) 0);
    }
  }

  public static byte[] read(SecretFile file) throws IOException {
    byte[] line = file.read(KIND);
    byte[] key =
        Arrays.equals(MAGIC, Arrays.copyOf(line, MAGIC.length))
            ? Hex.decode(line, MAGIC.length, Chain.BYTES)
            : null;
    Arrays.fill(line, (byte) 0);
    if (key == null) {
      throw new IOException(
          file
              + " is not a Sluice key file, which holds \"sluice-key 1\" and 64 hexadecimal digits");
    }
    return key;
  }

  /** On a full disk, half a key would stand in the way of every later attempt. */
  private static void write(Path file, byte[] line) throws IOException {
    try {
      Disk.append(file, line);
    } catch (IOException e) {
      Files.deleteIfExists(file);
      throw e;
    }
  }
}
