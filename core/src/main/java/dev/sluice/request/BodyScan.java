package dev.sluice.request;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads one body in each way that its headers allow: first as it arrives, which is all that a usual
 * request needs, and then again from the spool for each further type or compression.
 */
final class BodyScan {
  private final KeyMatcher keys;
  private final ValueDecoder decoder;
  private final Spool spool;
  private final long maxBody;

  /** One way to split a body into fields. */
  private interface Format {
    void scan(Window in, boolean compressed) throws IOException, UnreadableRequest;
  }

  BodyScan(KeyMatcher keys, ValueDecoder decoder, Spool spool, long maxBody) {
    this.keys = keys;
    this.decoder = decoder;
    this.spool = spool;
    this.maxBody = maxBody;
  }

  static UnreadableRequest tooLarge(long maxBody) {
    return UnreadableRequest.pastLimit("a form or multipart body (max-body)", maxBody, "bytes");
  }

  void run(BodyHeaders headers, InputStream body) throws IOException, UnreadableRequest {
    Window arriving =
        new Window((into, at, length) -> copy(body, into, at, length), headers.contentLength());
    List<Format> formats = formats(headers.contentTypes());
    List<ContentCoding> codings = ContentCoding.of(headers.contentEncodings());
    boolean compressed = !codings.isEmpty();
    // Tomcat ignores Content-Encoding, so compressed bytes are read as they stand too.
    if (!formats.isEmpty()) {
      formats.get(0).scan(arriving, compressed);
    }
    do {
      arriving.skip(arriving.available());
    } while (arriving.fill());
    try {
      for (int i = 1; i < formats.size(); i++) {
        formats.get(i).scan(new Window(spool.open()::read, spool.size()), compressed);
      }
      if (compressed && spool.size() > 0) {
        scanInflated(formats, codings);
      }
    } catch (IOException e) {
      throw UnreadableRequest.spoolFailed(e);
    }
  }

  private int copy(InputStream body, byte[] into, int offset, int length)
      throws IOException, UnreadableRequest {
    int count = body.read(into, offset, length);
    if (count > 0 && spool.append(into, offset, count) > maxBody) {
      throw tooLarge(maxBody);
    }
    return count;
  }

  private List<Format> formats(List<String> types) throws UnreadableRequest {
    if (types.size() > Limits.CONTENT_TYPES) {
      throw UnreadableRequest.pastLimit("a request", Limits.CONTENT_TYPES, "Content-Type headers");
    }
    List<Format> formats = new ArrayList<>(2);
    for (String type : types) {
      for (Charset declared : ContentType.charsets(type)) {
        decoder.declare(declared);
      }
      if (ContentType.isMultipart(type)) {
        formats.add(
            (in, compressed) -> new MultipartScanner(keys, decoder).scan(in, type, compressed));
      }
      if (ContentType.isForm(type)) {
        formats.add((in, compressed) -> new FormScanner(keys, decoder, in).scan());
      }
    }
    return formats;
  }

  private void scanInflated(List<Format> formats, List<ContentCoding> codings)
      throws IOException, UnreadableRequest {
    boolean inflated = false;
    for (ContentCoding coding : codings) {
      if (coding.fits(spool, Math.min(maxBody, Limits.inflatedBytes(spool.size())))) {
        inflated = true;
        for (Format format : formats) {
          try (InputStream in = coding.inflate(spool)) {
            format.scan(new Window(in::read, -1), false);
          }
        }
      }
    }
    if (!inflated) {
      throw UnreadableRequest.because("the body is not valid in its declared content encoding");
    }
  }
}
