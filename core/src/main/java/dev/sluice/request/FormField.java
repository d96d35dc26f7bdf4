package dev.sluice.request;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;

/** One field of a urlencoded body, for giving to an application whose container can no longer. */
public final class FormField {
  /** A field's strings, and its entries in the maps and lists that hand it out. */
  private static final int BYTES_A_FIELD = 256;

  private final String name;
  private final String value;

  private FormField(String name, String value) {
    this.name = name;
    this.value = value;
  }

  /**
   * All the fields of a spooled body, in order, split at {@code &} alone. They count toward the
   * memory budget until the spool is closed.
   */
  public static List<FormField> listAll(Spool spool, Charset charset, int maxBytes, int maxFields)
      throws IOException, UnreadableRequest {
    if (spool.size() > maxBytes) {
      throw UnreadableRequest.pastLimit("a form", maxBytes, "bytes");
    }
    try (Loan decoding = spool.borrow()) {
      // The body, a value with its escapes undone, and a decoder's characters.
      decoding.take(4 * spool.size());
      byte[] body = new byte[(int) spool.size()];
      new DataInputStream(spool.open()).readFully(body);
      return split(body, charset, maxFields, spool.borrow());
    }
  }

  /** What a field of so many bytes takes once it is text. */
  static long bytesAsText(long encoded) {
    return BYTES_A_FIELD + 2 * encoded;
  }

  private static List<FormField> split(byte[] body, Charset charset, int maxFields, Loan kept)
      throws UnreadableRequest {
    List<FormField> fields = new ArrayList<>();
    int start = 0;
    while (start < body.length) {
      int end = indexOf('&', body, start, body.length);
      int equals = indexOf('=', body, start, end);
      if (end > start) {
        if (fields.size() == maxFields) {
          throw UnreadableRequest.pastLimit("a form", maxFields, "fields");
        }
        kept.take(bytesAsText(end - start));
        String value = decode(body, Math.min(equals + 1, end), end, charset);
        fields.add(new FormField(decode(body, start, equals, charset), value));
      }
      start = end + 1;
    }
    return fields;
  }

  public String name() {
    return name;
  }

  public String value() {
    return value;
  }

  private static int indexOf(char wanted, byte[] bytes, int from, int to) {
    int i = from;
    while (i < to && bytes[i] != wanted) {
      i++;
    }
    return i;
  }

  private static String decode(byte[] body, int from, int to, Charset charset)
      throws UnreadableRequest {
    byte[] bytes = Percent.decodeValue(body, from, to, to - from);
    if (bytes == null) {
      throw UnreadableRequest.because("the form holds a malformed percent escape");
    }
    return new String(bytes, charset);
  }
}
