package dev.sluice.audit.journal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.sluice.audit.record.Chain;
import dev.sluice.host.Disk;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * The chain's state on disk. It lets a writer go on without the root key, and proves how far the
 * journal had come, since nobody can compute the state of an earlier place from it.
 *
 * <p>It is overwritten in place, within one sector: a rename would leave old keys in freed blocks.
 */
public final class SealFile {
  public static final String NAME = "seal";

  private static final byte[] MAGIC = "sluice-seal 1\n".getBytes(US_ASCII);
  private static final int CHECKED = MAGIC.length + Chain.STATE_BYTES;
  private static final int LENGTH = CHECKED + Integer.BYTES;
  private static final int READ_ATTEMPTS = 3;

  private SealFile() {}

  /** Null if the file is missing or damaged. */
  public static @Nullable Chain read(Path directory) throws IOException {
    Path file = directory.resolve(NAME);
    // A reader can meet the writer halfway.
    for (int i = 0; i < READ_ATTEMPTS && Files.exists(file) && Files.size(file) == LENGTH; i++) {
      byte[] bytes = Files.readAllBytes(file);
      try {
        if (isIntact(bytes)) {
          return Chain.fromState(ByteBuffer.wrap(bytes, MAGIC.length, Chain.STATE_BYTES));
        }
      } finally {
        Arrays.fill(bytes, (byte) 0);
      }
    }
    return null;
  }

  /** Stores a {@link Chain#state()} durably. */
  public static void write(Path directory, byte[] state) throws IOException {
    Path file = directory.resolve(NAME);
    if (!Files.exists(file)) {
      Disk.createFile(file, Disk.OWNER_ONLY);
    }
    ByteBuffer bytes = ByteBuffer.allocate(LENGTH).put(MAGIC).put(state);
    bytes.putInt(checksum(bytes.array(), CHECKED));
    overwrite(file, bytes.array());
  }

  /** In place and durably. It leaves no copy of the bytes in memory. */
  static void overwrite(Path file, byte[] bytes) throws IOException {
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
      out.write(bytes);
      out.getFD().sync();
    } finally {
      Arrays.fill(bytes, (byte) 0);
    }
  }

  private static boolean isIntact(byte[] bytes) {
    return bytes.length == LENGTH
        && Arrays.equals(MAGIC, Arrays.copyOf(bytes, MAGIC.length))
        && ByteBuffer.wrap(bytes).getInt(CHECKED) == checksum(bytes, CHECKED);
  }

  static int checksum(byte[] bytes, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }
}
