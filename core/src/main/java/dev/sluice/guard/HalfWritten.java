package dev.sluice.guard;

import java.util.Arrays;

/** The start of a file, broken off inside a line, may well be valid YAML. */
final class HalfWritten {
  private HalfWritten() {}

  static boolean is(byte[] now, byte[] before) {
    int length = now.length;
    return length > 0
        && length < before.length
        && !isLineEnd(now[length - 1])
        && !isLineEnd(before[length])
        && Arrays.equals(now, Arrays.copyOf(before, length));
  }

  /** NUL is the other half of a line end in UTF-16. */
  private static boolean isLineEnd(byte b) {
    return b == '\n' || b == '\r' || b == 0;
  }
}
