package dev.sluice.request;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

/**
 * The {@link FastPath} for a multipart body that is spelt exactly as browsers spell it:
 *
 * <pre>
 * --BOUNDARY
 * Content-Disposition: form-data; name="NAME"[; filename="FILE"]
 * [Content-Type: TYPE]
 *
 * CONTENT
 * --BOUNDARY--
 * </pre>
 */
final class FastMultipart {
  static final String TYPE = "multipart/form-data; boundary=";

  private static final byte[] DASHES = ascii("--");
  private static final byte[] LINE_BREAK = ascii("\r\n");
  private static final byte[] NAME = ascii("\r\nContent-Disposition: form-data; name=\"");
  private static final byte[] FILENAME = ascii("\"; filename=\"");
  private static final byte[] END_OF_NAME = ascii("\"\r\n");
  private static final byte[] PART_TYPE = ascii("Content-Type: ");
  private static final String NESTED = "multipart/";
  private static final int LONGEST_BOUNDARY = 70;
  private static final int LONGEST_HEADERS = 1024;

  private final KeyMatcher keys;
  private final byte[] bytes;

  /** The body starts with the delimiter, so the others are compared with that one. */
  private final int start;

  private final int end;
  private int at;
  private int delimiterLength;
  private int leadingDashes;

  FastMultipart(KeyMatcher keys, byte[] bytes, int start, int end) {
    this.keys = keys;
    this.bytes = bytes;
    this.start = start;
    this.end = end;
    this.at = start;
  }

  /** The type starts with {@link #TYPE}. */
  boolean scan(String type, FieldSink sink) throws UnreadableRequest {
    if (!takeFirstDelimiter(type)) {
      return false;
    }
    do {
      if (!takePart(sink)) {
        return false;
      }
    } while (!take(DASHES));
    take(LINE_BREAK);
    return at == end;
  }

  private boolean takeFirstDelimiter(String type) {
    int length = type.length() - TYPE.length();
    if (length == 0 || length > LONGEST_BOUNDARY || !take(DASHES) || length > end - at) {
      return false;
    }
    for (int i = 0; i < length; i++) {
      if (bytes[at + i] != type.charAt(TYPE.length() + i) || !isWordCharacter(bytes[at + i])) {
        return false;
      }
    }
    at += length;
    delimiterLength = at - start;
    while (leadingDashes < delimiterLength && bytes[start + leadingDashes] == '-') {
      leadingDashes++;
    }
    return !ContentType.isForm(type);
  }

  /** From the end of one delimiter to the end of the next. */
  private boolean takePart(FieldSink sink) throws UnreadableRequest {
    if (!take(NAME)) {
      return false;
    }
    int name = at;
    while (at < end && isWordCharacter(bytes[at])) {
      at++;
    }
    int key = keys.matchPlain(bytes, name, at - name);
    if (key == KeyMatcher.CHARSET
        || !takeRestOfHeaders(key == KeyMatcher.NONE)
        || at - name > LONGEST_HEADERS) {
      return false;
    }
    int content = at;
    int delimiter = findDelimiter();
    int contentEnd = delimiter - LINE_BREAK.length;
    if (contentEnd < content || bytes[contentEnd] != '\r' || bytes[contentEnd + 1] != '\n') {
      return false;
    }
    at = delimiter + delimiterLength;
    return key == KeyMatcher.NONE || report(key, content, contentEnd, sink);
  }

  /** A type may name a charset, so the part with a wanted value must have none. */
  private boolean takeRestOfHeaders(boolean mayHaveType) {
    if (take(FILENAME)) {
      while (at < end && isPrintable(bytes[at]) && bytes[at] != '"' && bytes[at] != '=') {
        at++;
      }
    }
    if (!take(END_OF_NAME)) {
      return false;
    }
    if (mayHaveType && take(PART_TYPE)) {
      while (at < end && isPrintable(bytes[at]) && !endsNestedType(at)) {
        at++;
      }
      if (!take(LINE_BREAK)) {
        return false;
      }
    }
    return take(LINE_BREAK);
  }

  private boolean endsNestedType(int last) {
    for (int i = 0; i < NESTED.length(); i++) {
      if ((bytes[last - i] | 0x20) != NESTED.charAt(NESTED.length() - 1 - i)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Where the next delimiter starts that follows a CR or an LF, or -1. A delimiter begins with so
   * many dashes that looking at one byte in that many is sure to hit one of them.
   */
  private int findDelimiter() {
    int stride = leadingDashes;
    for (int hit = at + stride - 1; hit < end; hit += stride) {
      if (bytes[hit] == '-') {
        int first = hit;
        while (hit - first < stride - 1 && bytes[first - 1] == '-') {
          first--;
        }
        if ((bytes[first - 1] == '\n' || bytes[first - 1] == '\r')
            && holds(first, bytes, start, delimiterLength)) {
          return first;
        }
      }
    }
    return -1;
  }

  private boolean report(int key, int from, int to, FieldSink sink) throws UnreadableRequest {
    for (int i = from; i < to; i++) {
      if (!isPrintable(bytes[i]) || i - from == Limits.NAME_CHARS) {
        return false;
      }
    }
    sink.field(key, keys.isFlag(key) ? "" : new String(bytes, from, to - from, ISO_8859_1));
    return true;
  }

  private boolean take(byte[] text) {
    boolean present = holds(at, text, 0, text.length);
    at += present ? text.length : 0;
    return present;
  }

  private boolean holds(int position, byte[] text, int from, int length) {
    if (length > end - position) {
      return false;
    }
    for (int i = 0; i < length; i++) {
      if (bytes[position + i] != text[from + i]) {
        return false;
      }
    }
    return true;
  }

  private static boolean isWordCharacter(byte b) {
    int lower = b | 0x20;
    return (lower >= 'a' && lower <= 'z')
        || (b >= '0' && b <= '9')
        || b == '-'
        || b == '_'
        || b == '.';
  }

  private static boolean isPrintable(byte b) {
    return b >= ' ' && b <= '~';
  }

  private static byte[] ascii(String text) {
    return text.getBytes(US_ASCII);
  }
}
