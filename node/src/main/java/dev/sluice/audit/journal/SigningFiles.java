package dev.sluice.audit.journal;

import static dev.sluice.audit.journal.SealFile.checksum;
import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.sluice.host.Disk;
import dev.sluice.host.SecretFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The signing state on disk. It is overwritten in place, since a rename would leave old keys in
 * freed blocks. It is longer than a sector, so there are two copies, and a crash can tear only one.
 */
final class SigningFiles {
  static final List<String> NAMES =
      Collections.unmodifiableList(Arrays.asList("signing.1", "signing.2"));

  private static final byte[] MAGIC = "sluice-signing 1\n".getBytes(US_ASCII);
  private static final int START = MAGIC.length + Integer.BYTES;
  private static final int LARGEST = 1 << 20;

  /** A copy seldom has to grow, which a full disk would not let it. */
  private static final int BLOCK = 4096;

  private final Path directory;

  /** The copy that may be torn. The other must not be touched until this one is whole. */
  private int suspect;

  SigningFiles(Path directory) {
    this.directory = directory;
  }

  static boolean arePresent(Path directory) {
    return NAMES.stream().allMatch(name -> Files.exists(directory.resolve(name)));
  }

  /** Null if no copy is whole. The caller overwrites the result after use. */
  byte @Nullable [] read() throws IOException {
    for (int copy = 0; copy < NAMES.size(); copy++) {
      byte[] state = read(directory.resolve(NAMES.get(copy)));
      if (state != null) {
        suspect = 1 - copy;
        return state;
      }
    }
    return null;
  }

  void write(byte[] state, int length) throws IOException {
    int first = suspect;
    write(directory.resolve(NAMES.get(first)), state, length);
    suspect = 1 - first;
    write(directory.resolve(NAMES.get(suspect)), state, length);
  }

  private static byte @Nullable [] read(Path file) throws IOException {
    if (!Files.exists(file)
        || Files.size(file) < START + Integer.BYTES
        || Files.size(file) > LARGEST) {
      return null;
    }
    SecretFile.requirePrivate(file, "signing file");
    byte[] bytes = Files.readAllBytes(file);
    int length = ByteBuffer.wrap(bytes).getInt(MAGIC.length);
    boolean whole =
        Arrays.equals(MAGIC, Arrays.copyOf(bytes, MAGIC.length))
            && length >= 0
            && length <= bytes.length - START - Integer.BYTES
            && ByteBuffer.wrap(bytes).getInt(START + length) == checksum(bytes, START + length);
    byte[] state = whole ? Arrays.copyOfRange(bytes, START, START + length) : null;
    Arrays.fill(bytes, (byte) 0);
    return state;
  }

  private void write(Path file, byte[] state, int length) throws IOException {
    if (!Files.exists(file)) {
      Disk.createFile(file, Disk.OWNER_ONLY);
      Disk.syncDirectory(directory);
    }
    int needed = ((START + length + Integer.BYTES) / BLOCK + 1) * BLOCK;
    ByteBuffer bytes =
        ByteBuffer.allocate((int) Math.max(needed, Math.min(Files.size(file), LARGEST)));
    bytes
        .put(MAGIC)
        .putInt(length)
        .put(state, 0, length)
        .putInt(checksum(bytes.array(), START + length));
    SealFile.overwrite(file, bytes.array());
  }
}
