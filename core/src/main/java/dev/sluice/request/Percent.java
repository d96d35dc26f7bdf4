package dev.sluice.request;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Undoes percent encoding. */
final class Percent {
  private Percent() {}

  /** Null if an escape is malformed. Stops after {@code most} bytes of output. */
  static byte @Nullable [] decodeValue(byte[] raw, int from, int to, int most) {
    byte[] out = new byte[Math.min(to - from, most)];
    int length = 0;
    for (int i = from; i < to && length < out.length; i++) {
      int b = raw[i] == '+' ? ' ' : raw[i] & 0xFF;
      if (b == '%') {
        b = hex(raw, i + 1, 2, to);
        if (b < 0) {
          return null;
        }
        i += 2;
      }
      out[length++] = (byte) b;
    }
    return length == out.length ? out : Arrays.copyOf(out, length);
  }

  /**
   * As the most tolerant parsers do it: {@code %uXXXX} counts, and a bad escape stands as it is.
   */
  static byte[] decodeLeniently(byte[] raw, int from, int to) {
    ByteArrayOutputStream out = new ByteArrayOutputStream(to - from);
    int i = from;
    while (i < to) {
      int escaped = raw[i] == '%' ? hex(raw, i + 1, 2, to) : -1;
      int wide = raw[i] == '%' && i + 1 < to && raw[i + 1] == 'u' ? hex(raw, i + 2, 4, to) : -1;
      if (escaped >= 0) {
        out.write(escaped);
        i += 3;
      } else if (wide >= 0) {
        byte[] character = String.valueOf((char) wide).getBytes(UTF_8);
        out.write(character, 0, character.length);
        i += 6;
      } else {
        out.write(raw[i] == '+' ? ' ' : raw[i]);
        i++;
      }
    }
    return out.toByteArray();
  }

  /** The number that these hex digits spell, or -1. */
  static int hex(byte[] raw, int from, int digits, int limit) {
    if (from + digits > limit) {
      return -1;
    }
    int value = 0;
    for (int i = from; i < from + digits; i++) {
      int letter = raw[i] | 0x20;
      if (raw[i] >= '0' && raw[i] <= '9') {
        value = value << 4 | (raw[i] - '0');
      } else if (letter >= 'a' && letter <= 'f') {
        value = value << 4 | (letter - 'a' + 10);
      } else {
        return -1;
      }
    }
    return value;
  }
}
