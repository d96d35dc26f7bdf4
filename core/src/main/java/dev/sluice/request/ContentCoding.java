package dev.sluice.request;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;

/** The ways in which a filter or container may inflate a body before the application reads it. */
enum ContentCoding {
  GZIP,
  ZLIB,
  /** What some clients send, and some servers accept, under the name "deflate". */
  RAW_DEFLATE;

  /** Each way to undo the declared Content-Encoding; none if the body is not compressed. */
  static List<ContentCoding> of(List<String> headers) throws UnreadableRequest {
    List<ContentCoding> ways = Collections.emptyList();
    for (String header : headers) {
      for (String coding : header.split(",")) {
        if (changesNothing(coding)) {
          continue;
        }
        if (!ways.isEmpty()) {
          throw UnreadableRequest.because("the body has more than one content encoding");
        }
        ways = named(coding.trim().toLowerCase(Locale.ROOT));
      }
    }
    return ways;
  }

  /** Many clients mistake this header for the place to name their charset. */
  static boolean changesNothing(String coding) {
    String name = coding.trim();
    return name.isEmpty() || name.equalsIgnoreCase("identity") || Charsets.find(name) != null;
  }

  private static List<ContentCoding> named(String coding) throws UnreadableRequest {
    switch (coding) {
      case "gzip":
      case "x-gzip":
        return Collections.singletonList(GZIP);
      case "deflate":
        return Arrays.asList(ZLIB, RAW_DEFLATE);
      default:
        throw UnreadableRequest.because("a body's content encoding must be gzip or deflate");
    }
  }

  /** Whether the whole spool inflates in this way. An {@code IOException} is the spool's own. */
  boolean fits(Spool spool, long most) throws IOException, UnreadableRequest {
    byte[] scrap = new byte[16 * 1024];
    try (InputStream in = inflate(spool)) {
      long total = 0;
      for (int count = in.read(scrap); count >= 0; count = in.read(scrap)) {
        total += count;
        if (total > most) {
          throw UnreadableRequest.pastLimit("this body, once inflated,", most, "bytes");
        }
      }
      return true;
    } catch (ZipException | EOFException invalid) {
      return false;
    }
  }

  InputStream inflate(Spool spool) throws IOException {
    if (this == GZIP) {
      return new GZIPInputStream(spool.open());
    }
    return new InflaterInputStream(spool.open(), new Inflater(this == RAW_DEFLATE)) {
      @Override
      public void close() throws IOException {
        inf.end();
        super.close();
      }
    };
  }
}
