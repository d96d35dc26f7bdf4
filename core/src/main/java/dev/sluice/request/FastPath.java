package dev.sluice.request;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;

/**
 * Reads what ordinary clients send, in one pass over the bytes where they lie.
 *
 * <p>It accepts only input that every parser reads alike, and never refuses a request. On anything
 * else it declines, and the general scan reads the input from its start. What it has reported by
 * then is a value that the general scan also finds. {@code FastPathTest} holds the two equal.
 */
final class FastPath {
  /** For a body that is read in one piece. */
  private static final int MOST_BYTES = 64 * 1024 - 1;

  private static final String FORM = "application/x-www-form-urlencoded";
  private static final String JSON = "application/json";

  private enum Format {
    FORM,
    MULTIPART,
    JSON,
    OTHER
  }

  private final KeyMatcher keys;
  private final JsonPointer[] pointers;
  private final boolean readsFields;
  private final boolean readsJson;
  private final long maxBody;

  FastPath(KeyMatcher keys, ScanKeys wanted, Charset charset, long maxBody) {
    this.keys = keys;
    this.pointers =
        JsonPointer.all(wanted.jsonPointers, wanted.flags.size() + wanted.parameters.size());
    // Where documents are wanted, a form has to be tried as one too.
    this.readsFields =
        wanted.jsonPointers.isEmpty() && wanted.xmlNames.isEmpty() && Charsets.keepsAscii(charset);
    this.readsJson = pointers.length > 0 && charset.equals(UTF_8);
    this.maxBody = maxBody;
  }

  boolean scanQuery(byte[] bytes, int from, int to, Charset charset, FieldSink sink)
      throws UnreadableRequest {
    return Charsets.keepsAscii(charset) && FastForm.scan(keys, bytes, from, to, sink);
  }

  /** Leaves the body unread unless its headers are usual. */
  boolean scanInPlace(BodyHeaders headers, BufferedBody body, FieldSink sink)
      throws IOException, UnreadableRequest {
    Format format = isSmall(headers) ? formatOf(headers) : Format.OTHER;
    ByteBuffer whole = format == Format.OTHER ? null : body.ifWhole();
    if (whole == null || !whole.hasArray() || whole.remaining() != headers.contentLength()) {
      return false;
    }
    int from = whole.arrayOffset() + whole.position();
    return scan(format, headers, new Window(whole.array(), from, from + whole.remaining()), sink);
  }

  /** JSON is read as it arrives. A form must come with the first read, and stays in the window. */
  boolean scanArriving(BodyHeaders headers, Window in, FieldSink sink)
      throws IOException, UnreadableRequest {
    Format format = formatOf(headers);
    boolean fits =
        format == Format.JSON
            || (format != Format.OTHER
                && isSmall(headers)
                && in.comesWhole((int) headers.contentLength()));
    return fits && scan(format, headers, in, sink);
  }

  private boolean scan(Format format, BodyHeaders headers, Window in, FieldSink sink)
      throws IOException, UnreadableRequest {
    if (format == Format.JSON) {
      return new FastJson(pointers, in, sink).scan();
    }
    int from = in.position();
    int to = from + in.available();
    return format == Format.FORM
        ? FastForm.scan(keys, in.bytes(), from, to, sink)
        : new FastMultipart(keys, in.bytes(), from, to).scan(headers.contentTypes().get(0), sink);
  }

  private boolean isSmall(BodyHeaders headers) {
    return headers.contentLength() > 0 && headers.contentLength() <= Math.min(maxBody, MOST_BYTES);
  }

  private Format formatOf(BodyHeaders headers) {
    if (headers.contentTypes().size() != 1 || !headers.contentEncodings().isEmpty()) {
      return Format.OTHER;
    }
    String type = headers.contentTypes().get(0);
    if (readsJson && isInUtf8(type, JSON)) {
      return Format.JSON;
    }
    if (readsFields && type.startsWith(FastMultipart.TYPE)) {
      return Format.MULTIPART;
    }
    return readsFields && isInUtf8(type, FORM) ? Format.FORM : Format.OTHER;
  }

  /** Whether the header is that type with nothing else, or with only UTF-8 for its charset. */
  private static boolean isInUtf8(String header, String type) {
    int rest = header.length() - type.length();
    String charset = header.startsWith("; ", type.length()) ? "; charset=utf-8" : ";charset=utf-8";
    return header.startsWith(type)
        && (rest == 0
            || (rest == charset.length() && HeaderText.isAt(header, type.length(), charset)));
  }
}
