package dev.sluice.status;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.sluice.host.Disk;
import dev.sluice.text.Causes;
import dev.sluice.text.Json;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * A node's status in {@code status.json}, beside its journal.
 *
 * <p>It matters most when the disk is full, when no new file could be made. So the file is padded
 * with spaces, and overwritten where it is. A reader may therefore catch it half-written, and a
 * checksum shows that. If even this write fails, a line much shorter than a block says why.
 */
public final class StatusFile {
  public static final String NAME = "status.json";

  /** Room for the messages that a full disk brings with it. */
  private static final int RESERVE = 8192;

  private static final int LARGEST = 16 << 20;
  private static final String CHECKSUM = ",\"crc32\":\"";
  private static final String UNWRITABLE = "{\"unwritable\":";

  private final Path directory;
  private final Path file;

  public StatusFile(Path journalDirectory) {
    this.directory = journalDirectory;
    this.file = journalDirectory.resolve(NAME);
  }

  public Path path() {
    return file;
  }

  public void write(NodeStatus status) throws IOException {
    byte[] line = withChecksum(StatusJson.of(status).toString());
    if (!Files.exists(file)) {
      Disk.createFile(file, Disk.GROUP_READS);
    }
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
      int size = (int) Math.min(out.length(), LARGEST);
      byte[] padded =
          Arrays.copyOf(line, size >= line.length + RESERVE / 2 ? size : line.length + RESERVE);
      Arrays.fill(padded, line.length, padded.length, (byte) ' ');
      try {
        out.write(padded);
      } catch (IOException e) {
        if (out.getFilePointer() < line.length) {
          out.seek(0);
          out.write(withChecksum(new Json().put("unwritable", Causes.describe(e)).toString()));
          throw e;
        }
      }
    }
  }

  /** Null if there is no file. A failure may be only that the node was writing just then. */
  public @Nullable NodeStatus read() throws IOException {
    if (Files.notExists(file) || Files.isRegularFile(directory)) {
      return null;
    }
    if (Files.size(file) > LARGEST) {
      throw new IOException(file + " is too large to be a status");
    }
    String line = new String(Files.readAllBytes(file), ISO_8859_1).split("\n", 2)[0];
    int end = line.lastIndexOf(CHECKSUM);
    String json = line.substring(0, Math.max(0, end)) + "}";
    if (!Arrays.equals(withChecksum(json), (line + "\n").getBytes(ISO_8859_1))) {
      throw new IOException(file + (line.isEmpty() ? " is empty" : " is damaged"));
    }
    if (json.startsWith(UNWRITABLE)) {
      throw new IOException(
          "the node could not write beside its journal: "
              + line.substring(UNWRITABLE.length(), end));
    }
    return StatusJson.parse(json);
  }

  /** Adds a last member: the CRC-32 of the object as it was without it. */
  private static byte[] withChecksum(String json) {
    CRC32 sum = new CRC32();
    sum.update(json.getBytes(ISO_8859_1));
    String open = json.substring(0, json.length() - 1);
    return (open + CHECKSUM + String.format(Locale.ROOT, "%08x", sum.getValue()) + "\"}\n")
        .getBytes(ISO_8859_1);
  }
}
