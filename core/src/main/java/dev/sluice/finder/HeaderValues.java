package dev.sluice.finder;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.name.Fold;

/** Reads the value of a header. */
public final class HeaderValues {
  private HeaderValues() {}

  /**
   * Containers read a header as Latin-1, and most senders write UTF-8. Unchanged if it is not that.
   */
  public static String asUtf8(String value) {
    if (Fold.isAscii(value, 0, value.length()) || !ISO_8859_1.newEncoder().canEncode(value)) {
      return value;
    }
    String decoded = new String(value.getBytes(ISO_8859_1), UTF_8);
    return decoded.indexOf('\uFFFD') < 0 ? decoded : value;
  }
}
