package dev.sluice.request;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The part of a stream that is in memory. A parser may look up to 32 KB ahead in it. */
final class Window {
  private static final int FIRST_SIZE = 4 * 1024;
  private static final int FULL_SIZE = 64 * 1024;

  private @Nullable ByteSource source;
  private byte[] bytes;
  private int position;
  private int limit;
  private long discarded;

  /** The length, or -1, only sizes the buffer. */
  Window(ByteSource source, long expectedLength) {
    this.source = source;
    // The spare byte lets the end be seen without growing.
    this.bytes =
        new byte
            [expectedLength < 0 ? FIRST_SIZE : (int) Math.min(expectedLength, FULL_SIZE - 1) + 1];
  }

  /** The most that its buffer takes, for a stream of this length or of -1. */
  static int mostBytes(long expectedLength) {
    return expectedLength < 0 || expectedLength >= FULL_SIZE ? FULL_SIZE : (int) expectedLength + 1;
  }

  /** All that there is. */
  Window(byte[] bytes, int from, int to) {
    this.bytes = bytes;
    this.position = from;
    this.limit = to;
  }

  /** Valid, like {@link #position}, until more is read. */
  byte[] bytes() {
    return bytes;
  }

  int position() {
    return position;
  }

  int available() {
    return limit - position;
  }

  /** The distance from the start of the stream. */
  long offset() {
    return discarded + position;
  }

  void skip(int count) {
    position += count;
  }

  /** The byte that lies this far ahead, or -1 past the end. */
  int peek(int ahead) throws IOException, UnreadableRequest {
    while (position + ahead >= limit) {
      if (!fill()) {
        return -1;
      }
    }
    return bytes[position + ahead] & 0xFF;
  }

  /** Whether one read brings all of the stream, which is said to be this long. */
  boolean comesWhole(int length) throws IOException, UnreadableRequest {
    return peek(0) >= 0 && available() == length && peek(length) < 0;
  }

  /** How far ahead the next byte lies that could be a line break, or that is not read yet. */
  int pastText(int ahead) {
    int i = position + ahead;
    while (i < limit && (bytes[i] & 0xFF) > '\r') {
      i++;
    }
    return i - position;
  }

  boolean holds(int ahead, byte[] expected) throws IOException, UnreadableRequest {
    for (int i = 0; i < expected.length; i++) {
      if (peek(ahead + i) != expected[i]) {
        return false;
      }
    }
    return true;
  }

  /** Up to this many of the next bytes, one character each, without moving past them. */
  String peekText(int length) throws IOException, UnreadableRequest {
    int present = length > 0 && peek(length - 1) < 0 ? available() : length;
    return new String(bytes, position, present, ISO_8859_1);
  }

  /** Reads more. Returns false at the end of the stream. */
  boolean fill() throws IOException, UnreadableRequest {
    if (source == null) {
      return false;
    }
    if (limit == bytes.length) {
      makeRoom();
    }
    int count = source.read(bytes, limit, bytes.length - limit);
    if (count < 0) {
      source = null;
      return false;
    }
    limit += count;
    return true;
  }

  private void makeRoom() {
    byte[] target =
        bytes.length < FULL_SIZE ? new byte[Math.min(4 * bytes.length, FULL_SIZE)] : bytes;
    System.arraycopy(bytes, position, target, 0, available());
    bytes = target;
    discarded += position;
    limit -= position;
    position = 0;
  }
}
