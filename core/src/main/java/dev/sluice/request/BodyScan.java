package dev.sluice.request;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads one body in each way that its headers allow: first as it arrives, which is all that a usual
 * request needs, and then again from the spool for each further type or compression.
 */
final class BodyScan {
  private final KeyMatcher keys;
  private final ValueDecoder decoder;
  private final Spool spool;
  private final long maxBody;
  private final BodyHeaders headers;

  /** One way to split a body into fields. */
  private interface Format {
    void scan(Window in, boolean compressed) throws IOException, UnreadableRequest;
  }

  BodyScan(KeyMatcher keys, ValueDecoder decoder, BodyHeaders headers, Spool spool, long maxBody) {
    this.headers = headers;
    this.keys = keys;
    this.decoder = decoder;
    this.spool = spool;
    this.maxBody = maxBody;
  }

  static UnreadableRequest tooLarge(long maxBody) {
    return UnreadableRequest.pastLimit(
        "a body that may name a program (max-body)", maxBody, "bytes");
  }

  /**
   * Returns whether the spool is yet to be read as JSON or XML. Leaves the rest unread as soon as
   * the body cannot hold a name.
   */
  boolean run(
      InputStream body, @Nullable DocumentScanner documents, FastPath fastPath, FieldSink sink)
      throws IOException, UnreadableRequest {
    try (Loan windows = spool.borrow()) {
      windows.take(Window.mostBytes(headers.contentLength()));
      return run(body, documents, fastPath, sink, windows);
    }
  }

  private boolean run(
      InputStream body,
      @Nullable DocumentScanner documents,
      FastPath fastPath,
      FieldSink sink,
      Loan windows)
      throws IOException, UnreadableRequest {
    Window arriving =
        new Window((into, at, length) -> copy(body, into, at, length), headers.contentLength());
    if (!headers.isFormOrMultipart()
        && (documents == null || !documents.mayBeDocument(headers, arriving))) {
      return false;
    }
    if (headers.contentLength() > maxBody) {
      throw tooLarge(maxBody);
    }
    spool.expect(headers.contentLength());
    if (fastPath.scanArriving(headers, arriving, sink)) {
      return false;
    }
    List<Format> formats =
        headers.isFormOrMultipart() ? formats(headers.contentTypes()) : Collections.emptyList();
    List<ContentCoding> codings =
        formats.isEmpty() ? Collections.emptyList() : ContentCoding.of(headers.contentEncodings());
    boolean compressed = !codings.isEmpty();
    // Tomcat ignores Content-Encoding, so compressed bytes are read as they stand too.
    if (!formats.isEmpty()) {
      formats.get(0).scan(arriving, compressed);
    }
    do {
      arriving.skip(arriving.available());
    } while (arriving.fill());
    if (formats.size() > 1 || compressed) {
      windows.take(Window.mostBytes(compressed ? -1 : spool.size()));
    }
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
    return true;
  }

  /** Reads the whole body again, as JSON or XML. */
  void scanDocuments(DocumentScanner documents, FieldSink sink) throws UnreadableRequest {
    try (Loan memory = spool.borrow()) {
      documents.scan(spool::open, headers.contentTypes(), sink, memory);
      List<ContentCoding> codings = ContentCoding.of(headers.contentEncodings());
      for (ContentCoding coding : fitting(codings)) {
        documents.scan(() -> coding.inflate(spool), headers.contentTypes(), sink, memory);
      }
      for (String type : headers.contentTypes()) {
        if (ContentType.isMultipart(type)) {
          if (!codings.isEmpty()) {
            throw UnreadableRequest.because("a compressed multipart body may hold JSON or XML");
          }
          documents.scanParts(spool, type, sink, memory);
        }
      }
    } catch (IOException e) {
      throw UnreadableRequest.spoolFailed(e);
    } catch (UnreadableRequest e) {
      sink.unreadableDocument(e);
    }
  }

  /**
   * Reports what had arrived and was waiting for the body's end, which will not come. The attempt
   * is then recorded with its name, however that is spelt.
   */
  void salvage(@Nullable DocumentScanner documents, FieldSink sink) {
    try {
      decoder.finish();
      if (documents != null && spool.size() > 0) {
        scanDocuments(documents, DocumentScanner.decodedOnly(sink));
      }
    } catch (UnreadableRequest expected) {
      // Half a body is seldom valid, and the request has failed already.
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
            (in, compressed) ->
                new MultipartScanner(keys, decoder, spool.borrow()).scan(in, type, compressed));
      }
      if (ContentType.isForm(type)) {
        formats.add((in, compressed) -> new FormScanner(keys, decoder, in).scan());
      }
    }
    return formats;
  }

  private void scanInflated(List<Format> formats, List<ContentCoding> codings)
      throws IOException, UnreadableRequest {
    for (ContentCoding coding : fitting(codings)) {
      for (Format format : formats) {
        try (InputStream in = coding.inflate(spool)) {
          format.scan(new Window(in::read, -1), false);
        }
      }
    }
  }

  private List<ContentCoding> fitting(List<ContentCoding> codings)
      throws IOException, UnreadableRequest {
    List<ContentCoding> fitting = new ArrayList<>(0);
    for (ContentCoding coding : codings) {
      if (coding.fits(spool, Math.min(maxBody, Limits.inflatedBytes(spool.size())))) {
        fitting.add(coding);
      }
    }
    if (fitting.isEmpty() && !codings.isEmpty()) {
      throw UnreadableRequest.because("the body is not valid in its declared content encoding");
    }
    return fitting;
  }
}
