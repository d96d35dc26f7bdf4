package dev.sluice.audit.record;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Lower-case hexadecimal. Upper case is refused, so that a value has one spelling. */
public final class Hex {
  private static final byte[] DIGITS = "0123456789abcdef".getBytes(US_ASCII);
  private static final byte[] VALUES = new byte[256];

  static {
    Arrays.fill(VALUES, (byte) -1);
    for (byte value = 0; value < DIGITS.length; value++) {
      VALUES[DIGITS[value]] = value;
    }
  }

  private Hex() {}

  public static String encode(byte[] bytes) {
    byte[] digits = new byte[2 * bytes.length];
    encode(bytes, digits, 0);
    return new String(digits, US_ASCII);
  }

  public static void encode(byte[] bytes, byte[] into, int offset) {
    for (int i = 0; i < bytes.length; i++) {
      into[offset + 2 * i] = DIGITS[(bytes[i] >> 4) & 15];
      into[offset + 2 * i + 1] = DIGITS[bytes[i] & 15];
    }
  }

  /** Null unless the text spells exactly that many bytes. */
  public static byte @Nullable [] decode(String text, int length) {
    return text.length() == 2 * length ? decode(text.getBytes(US_ASCII), 0, length) : null;
  }

  public static byte @Nullable [] decode(byte[] digits, int offset, int length) {
    if (offset + 2 * length > digits.length) {
      return null;
    }
    byte[] bytes = new byte[length];
    int negativeIfInvalid = 0;
    for (int i = 0; i < length; i++) {
      int value =
          VALUES[digits[offset + 2 * i] & 255] << 4 | VALUES[digits[offset + 2 * i + 1] & 255];
      negativeIfInvalid |= value;
      bytes[i] = (byte) value;
    }
    return negativeIfInvalid < 0 ? null : bytes;
  }
}
