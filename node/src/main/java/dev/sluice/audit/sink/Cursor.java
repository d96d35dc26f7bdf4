package dev.sluice.audit.sink;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.sluice.host.Disk;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A note on disk of how far a sink has come. Losing it repeats work, and loses no record. */
final class Cursor {
  private final Path file;
  private final String prefix;
  private volatile long seq;

  /** Starts at {@code otherwise} if there is no note for this journal. */
  Cursor(Path directory, String sink, String journal, long otherwise) throws IOException {
    this.file = directory.resolve(sink + ".cursor");
    this.prefix = "sluice-cursor 1 " + journal + " ";
    String text = Files.exists(file) ? new String(Files.readAllBytes(file), US_ASCII) : "";
    Matcher note = Pattern.compile(prefix + "(\\d{18})\n").matcher(text);
    moveTo(note.matches() ? Long.parseLong(note.group(1)) : otherwise);
  }

  long seq() {
    return seq;
  }

  void moveTo(long seq) {
    this.seq = seq;
    byte[] note = String.format(Locale.ROOT, "%s%018d\n", prefix, seq).getBytes(US_ASCII);
    try (RandomAccessFile out = Disk.open(file)) {
      out.write(note);
      out.setLength(note.length);
    } catch (IOException expected) {
      // A full disk must not stop a sink, since retention waits for it to free space.
    }
  }
}
