package dev.sluice.request;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import org.jspecify.annotations.Nullable;

/** The {@link FastPath} for a query or a form: ASCII, with no semicolon and no escape in a key. */
final class FastForm {
  private static final int LONGEST_TOKEN = 512;

  /** Only what a call has just written is ever read. */
  private static final ThreadLocal<byte[]> DECODED =
      ThreadLocal.withInitial(() -> new byte[LONGEST_TOKEN]);

  private FastForm() {}

  static boolean scan(KeyMatcher keys, byte[] bytes, int from, int to, FieldSink sink)
      throws UnreadableRequest {
    int at = from;
    while (at < to) {
      int equals = at;
      while (equals < to && isKeyCharacter(bytes[equals])) {
        equals++;
      }
      int value = equals < to && bytes[equals] == '=' ? equals + 1 : equals;
      int end = value == equals ? equals : endOfValue(bytes, value, to);
      int key = keys.matchPlain(bytes, at, equals - at);
      if ((end < to && bytes[end] != '&')
          || equals - at > LONGEST_TOKEN
          || key == KeyMatcher.CHARSET) {
        return false;
      }
      if (key != KeyMatcher.NONE) {
        String text = keys.isFlag(key) ? "" : decode(bytes, value, end);
        if (text == null) {
          return false;
        }
        sink.field(key, text);
      }
      at = end + 1;
    }
    return true;
  }

  private static boolean isKeyCharacter(byte b) {
    return b > ' ' && b <= '~' && b != '=' && b != '&' && b != ';' && b != '%' && b != '+';
  }

  private static int endOfValue(byte[] bytes, int from, int to) {
    int end = from;
    while (end < to && bytes[end] >= 0 && bytes[end] != '&' && bytes[end] != ';') {
      end++;
    }
    return end;
  }

  /** Null unless it is short, and decodes to printable ASCII. */
  private static @Nullable String decode(byte[] bytes, int from, int to) {
    if (to - from > LONGEST_TOKEN) {
      return null;
    }
    byte[] decoded = DECODED.get();
    int length = 0;
    for (int i = from; i < to; i++) {
      int c = bytes[i] == '+' ? ' ' : bytes[i];
      if (c == '%') {
        c = Percent.hex(bytes, i + 1, 2, to);
        i += 2;
      }
      if (c < ' ' || c > '~') {
        return null;
      }
      decoded[length++] = (byte) c;
    }
    return new String(decoded, 0, length, ISO_8859_1);
  }
}
