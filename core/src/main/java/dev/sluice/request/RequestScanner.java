package dev.sluice.request;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds every value that a request gives to some keys. Immutable, and safe for many threads.
 *
 * <p>If a scan returns, the sink has had each value that a reasonable parser could find.
 */
public final class RequestScanner {
  private final KeyMatcher keys;
  private final Charset charset;
  private final long maxBody;

  /**
   * @param keys matched without case; a value is reported with its key's index in this list
   * @param charset the application's own, in which a body is read whatever else it declares
   * @param maxBody the largest body to read, in bytes
   */
  public RequestScanner(List<String> keys, Charset charset, long maxBody) {
    this.keys = new KeyMatcher(keys);
    this.charset = charset;
    this.maxBody = maxBody;
  }

  /** Scans a query as it was sent, without its question mark. */
  public void scanQuery(@Nullable String rawQuery, Charset queryCharset, FieldSink sink)
      throws UnreadableRequest {
    if (rawQuery == null) {
      return;
    }
    ValueDecoder decoder = new ValueDecoder(sink, queryCharset);
    try {
      new FormScanner(keys, decoder, new Window(bytesOf(rawQuery, queryCharset))).scan();
    } catch (IOException impossible) {
      throw new AssertionError("a query is already in memory", impossible);
    }
    decoder.finish();
  }

  /** Whether the body must be scanned. Any other is best left unread. */
  public static boolean mayHoldName(BodyHeaders headers) {
    if (headers.contentLength() == 0) {
      return false;
    }
    for (String type : headers.contentTypes()) {
      if (ContentType.isMultipart(type) || ContentType.isForm(type)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Scans a body while copying it to an empty spool. If this returns, the spool holds the whole
   * body. If it throws, the spool still holds every byte that was taken from {@code body}.
   *
   * @throws IOException only if {@code body} did
   */
  public void scanBody(BodyHeaders headers, InputStream body, Spool spool, FieldSink sink)
      throws UnreadableRequest, IOException {
    if (headers.contentLength() > maxBody) {
      throw BodyScan.tooLarge(maxBody);
    }
    spool.expect(headers.contentLength());
    ValueDecoder decoder = new ValueDecoder(sink, charset);
    new BodyScan(keys, decoder, spool, maxBody).run(headers, body);
    decoder.finish();
  }

  /** Tomcat shows each unescaped byte as one character, and Jetty has already decoded them. */
  private static byte[] bytesOf(String query, Charset charset) throws UnreadableRequest {
    int allBits = 0;
    for (int i = 0; i < query.length(); i++) {
      allBits |= query.charAt(i);
    }
    byte[] bytes = query.getBytes(ISO_8859_1);
    if (allBits < 0x80 || (allBits <= 0xFF && Charsets.decodeStrictly(bytes, charset) != null)) {
      return bytes;
    }
    if (!charset.canEncode() || !charset.newEncoder().canEncode(query)) {
      throw UnreadableRequest.because("the query holds characters that its charset does not have");
    }
    return query.getBytes(charset);
  }
}
