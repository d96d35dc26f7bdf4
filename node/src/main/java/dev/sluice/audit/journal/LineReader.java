package dev.sluice.audit.journal;

import dev.sluice.audit.record.RecordLine;
import java.io.Closeable;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads whole lines in bounded memory, from a file that may still be growing. */
public final class LineReader implements Closeable {
  /** More than the longest record of any release. */
  private static final int LONGEST = 1 << 20;

  private final InputStream in;
  private byte[] buffer = new byte[1 << 16];
  private int start;
  private int end;
  private int next;
  private int filled;
  private long bufferOffset;
  private long lineOffset;
  private long nextOffset;
  private long number;

  public LineReader(Path file) throws IOException {
    // Unlike a channel, this stream survives an interrupt.
    this(new FileInputStream(file.toFile()));
  }

  public LineReader(InputStream in) {
    this.in = in;
  }

  /** Moves to the next line that has its line feed. After false, a later call may find more. */
  public boolean next() throws IOException {
    int at = next;
    while (true) {
      at = lineFeedFrom(at);
      if (at < filled) {
        start = next;
        end = at;
        next = at + 1;
        lineOffset = nextOffset;
        nextOffset = bufferOffset + next;
        number++;
        return true;
      }
      makeRoom();
      at = filled;
      int read = in.read(buffer, filled, buffer.length - filled);
      if (read < 0) {
        return false;
      }
      filled += read;
    }
  }

  /** The current line, valid until the next move; null if it is not framed as a record. */
  public @Nullable RecordLine line() {
    boolean whole = lineOffset == bufferOffset + start;
    return whole ? RecordLine.parse(buffer, start, end) : null;
  }

  /** Whether the line has a NUL, which no record does, but which a power cut can leave. */
  boolean hasHole() {
    for (int i = start; i < end; i++) {
      if (buffer[i] == 0) {
        return true;
      }
    }
    return false;
  }

  /** Counts from 1. */
  public long number() {
    return number;
  }

  /** The offset after the last line feed. */
  public long offset() {
    return nextOffset;
  }

  /** After {@link #next} returned false: whether bytes without a line feed follow. */
  public boolean isTorn() {
    return bufferOffset + filled > nextOffset;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private int lineFeedFrom(int from) {
    byte[] bytes = buffer;
    int limit = filled;
    for (int i = from; i < limit; i++) {
      if (bytes[i] == '\n') {
        return i;
      }
    }
    return limit;
  }

  private void makeRoom() {
    int passed = filled - next >= LONGEST ? filled : next;
    System.arraycopy(buffer, passed, buffer, 0, filled - passed);
    bufferOffset += passed;
    filled -= passed;
    next = 0;
    if (filled == buffer.length) {
      buffer = Arrays.copyOf(buffer, 2 * buffer.length);
    }
  }
}
