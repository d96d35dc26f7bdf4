package dev.sluice.request;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the parts of a multipart body that are named by a key, at any depth. */
final class MultipartScanner {
  private static final String CONTENT_TYPE = "content-type";

  private final KeyMatcher keys;
  private final ValueDecoder decoder;
  private final Loan memory;
  private int parts;

  MultipartScanner(KeyMatcher keys, ValueDecoder decoder, Loan memory) {
    this.memory = memory;
    this.keys = keys;
    this.decoder = decoder;
  }

  /** Compressed bytes are scanned too, but are not expected to look like a multipart body. */
  void scan(Window in, String type, boolean compressed) throws IOException, UnreadableRequest {
    if (in.peek(0) < 0) {
      return;
    }
    MultipartReader reader = new MultipartReader(in, ContentType.requireBoundary(type));
    if (compressed ? reader.startAnywhere() : reader.start()) {
      scanParts(reader, 0);
    }
  }

  private void scanParts(MultipartReader reader, int depth) throws IOException, UnreadableRequest {
    try (Loan headerMemory = memory.another()) {
      scanParts(reader, depth, headerMemory);
    }
  }

  private void scanParts(MultipartReader reader, int depth, Loan headerMemory)
      throws IOException, UnreadableRequest {
    for (String block = reader.next(); block != null; block = reader.next()) {
      if (++parts > Limits.PARTS) {
        throw UnreadableRequest.pastLimit("a multipart body", Limits.PARTS, "parts");
      }
      if (depth > 0 && (block.isEmpty() || reader.isBare())) {
        throw unclearNesting();
      }
      headerMemory.growTo(PartHeaders.mostBytes(block, decoder));
      PartHeaders headers = new PartHeaders(block, decoder);
      Collection<String> types = headers.values(CONTENT_TYPE);
      String innerBoundary = innerBoundary(types);
      int key = keyOf(headers);
      if (key != KeyMatcher.NONE && (innerBoundary != null || reader.isBare())) {
        throw UnreadableRequest.because("the part that names a program has no clear content");
      }
      if (keys.isFlag(key)) {
        decoder.addPresent(key);
      } else if (key != KeyMatcher.NONE) {
        readValue(key, headers, types, reader.readAtMost(Limits.VALUE_BYTES));
      } else if (innerBoundary != null) {
        scanNested(reader, innerBoundary, depth + 1);
      }
    }
  }

  private int keyOf(PartHeaders headers) throws UnreadableRequest {
    int found = KeyMatcher.NONE;
    for (String disposition : headers.values(PartHeaders.DISPOSITION)) {
      for (String name : PartNames.in(disposition)) {
        int key = keys.match(name);
        if (key != KeyMatcher.NONE && found != KeyMatcher.NONE && key != found) {
          throw UnreadableRequest.because("a part has two different names");
        }
        found = key == KeyMatcher.NONE ? found : key;
      }
    }
    return found;
  }

  private void readValue(int key, PartHeaders headers, Collection<String> types, byte[] value)
      throws UnreadableRequest {
    for (String coding : headers.values("content-encoding")) {
      if (!ContentCoding.changesNothing(coding)) {
        throw UnreadableRequest.because("the part that names a program is compressed");
      }
    }
    List<Charset> own = new ArrayList<>(0);
    for (String type : types) {
      own.addAll(ContentType.charsets(type));
    }
    decoder.add(key, value, own);
    for (String encoding : headers.values("content-transfer-encoding")) {
      byte[] decoded = TransferEncoding.decode(encoding, value);
      if (decoded != null) {
        decoder.add(key, decoded, own);
      }
    }
  }

  /** An uploaded web archive has a multipart type too, but declares no boundary. */
  private static @Nullable String innerBoundary(Collection<String> types) throws UnreadableRequest {
    String found = null;
    for (String type : types) {
      String boundary = ContentType.isMultipart(type) ? ContentType.boundary(type) : null;
      if (boundary != null && found != null && !boundary.equals(found)) {
        throw unclearNesting();
      }
      found = boundary == null ? found : boundary;
    }
    return found;
  }

  /**
   * Commons FileUpload ignores the outer boundary until it has seen the inner one closed. So the
   * inner body must end, in its eyes too, inside its own part.
   */
  private void scanNested(MultipartReader outer, String boundary, int depth)
      throws IOException, UnreadableRequest {
    if (depth > Limits.NESTING) {
      throw UnreadableRequest.pastLimit("a multipart body", Limits.NESTING, "levels of nesting");
    }
    try (Loan window = memory.another()) {
      window.take(Window.mostBytes(-1));
      MultipartReader inner = new MultipartReader(new Window(outer, -1), boundary);
      if (inner.start()) {
        scanParts(inner, depth);
      }
      if (!inner.closedLike(outer)) {
        throw unclearNesting();
      }
    }
  }

  private static UnreadableRequest unclearNesting() {
    return UnreadableRequest.because("a nested multipart body has no clear end");
  }
}
