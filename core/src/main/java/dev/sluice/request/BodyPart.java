package dev.sluice.request;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One part of a multipart body, for giving to an application whose container can no longer. */
public final class BodyPart {
  private static final int BYTES_A_HEADER = 192;

  private final Map<String, List<String>> headers;
  private final Spool spool;
  private final long start;
  private final long end;
  private final long headerBytes;

  private BodyPart(String headerText, Spool spool, long start, long end) {
    this.headers = parseHeaders(headerText);
    this.headerBytes =
        2L * headerText.length()
            + BYTES_A_HEADER * (1 + headers.values().stream().mapToLong(List::size).sum());
    this.spool = spool;
    this.start = start;
    this.end = end;
  }

  interface Visitor {
    void visit(BodyPart part) throws IOException, UnreadableRequest;
  }

  /** The outermost parts of a spooled body, in order. Their content stays in the spool. */
  public static List<BodyPart> listAll(
      Spool spool, String contentType, Charset headerCharset, int maxParts)
      throws IOException, UnreadableRequest {
    List<BodyPart> parts = new ArrayList<>();
    Loan kept = spool.borrow();
    forEach(
        spool,
        contentType,
        headerCharset,
        maxParts,
        part -> {
          kept.take(part.headerBytes);
          parts.add(part);
        });
    return parts;
  }

  static void forEach(
      Spool spool, String contentType, Charset headerCharset, int maxParts, Visitor visitor)
      throws IOException, UnreadableRequest {
    if (spool.size() == 0) {
      return;
    }
    int count = 0;
    Window in = new Window(spool.open()::read, spool.size());
    MultipartReader reader = new MultipartReader(in, ContentType.requireBoundary(contentType));
    for (String block = reader.start() ? reader.next() : null;
        block != null;
        block = reader.next()) {
      if (count++ == maxParts) {
        throw UnreadableRequest.pastLimit("a multipart body", maxParts, "parts");
      }
      long start = in.offset();
      reader.skipContent();
      String text = new String(block.getBytes(ISO_8859_1), headerCharset);
      visitor.visit(new BodyPart(text, spool, start, in.offset()));
    }
  }

  /** Names are looked up without case. */
  public Map<String, List<String>> headers() {
    return headers;
  }

  public @Nullable String header(String name) {
    List<String> values = headers.get(name);
    return values == null ? null : values.get(0);
  }

  public @Nullable String name() {
    return dispositionParameter("name");
  }

  /** Null for a plain field, and empty for a file input in which nothing was chosen. */
  public @Nullable String filename() {
    return dispositionParameter("filename");
  }

  public long size() {
    return end - start;
  }

  /** A new stream of the content, which can be read while the spool is open. */
  public InputStream open() {
    return new SpoolStream(spool, start, end);
  }

  /** The content, which counts toward the memory budget until the spool is closed. */
  public String text(Charset charset) throws IOException, UnreadableRequest {
    try (Loan decoding = spool.borrow()) {
      // The bytes, and a decoder's characters.
      decoding.take(3 * size());
      spool.borrow().take(FormField.bytesAsText(size()));
      byte[] bytes = new byte[Math.toIntExact(size())];
      new DataInputStream(open()).readFully(bytes);
      return new String(bytes, charset);
    }
  }

  private @Nullable String dispositionParameter(String wanted) {
    String text = header(PartHeaders.DISPOSITION);
    if (text == null) {
      return null;
    }
    int at = HeaderText.until(text, 0, ";");
    while (at < text.length()) {
      int equals = HeaderText.until(text, at + 1, "=;");
      StringBuilder value = new StringBuilder();
      int next = text.startsWith("=", equals) ? readValue(text, equals + 1, value) : equals;
      if (text.substring(at + 1, equals).trim().equalsIgnoreCase(wanted)) {
        return value.toString();
      }
      at = next;
    }
    return null;
  }

  /** Returns where the parameter ends. Only a quote is escaped, as browsers send Windows paths. */
  private static int readValue(String text, int from, StringBuilder value) {
    int i = HeaderText.afterBlanks(text, from);
    if (!text.startsWith("\"", i)) {
      int end = HeaderText.until(text, i, ";");
      value.append(text.substring(i, end).trim());
      return end;
    }
    for (i++; i < text.length() && text.charAt(i) != '"'; i++) {
      i += text.startsWith("\\\"", i) && i + 2 < text.length() ? 1 : 0;
      value.append(text.charAt(i));
    }
    return HeaderText.until(text, i, ";");
  }

  private static Map<String, List<String>> parseHeaders(String block) {
    Map<String, List<String>> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (String line : PartHeaders.unfold(block).split("\n")) {
      int colon = line.indexOf(':');
      if (colon > 0) {
        headers
            .computeIfAbsent(line.substring(0, colon).trim(), name -> new ArrayList<>(1))
            .add(line.substring(colon + 1).trim());
      }
    }
    return Collections.unmodifiableMap(headers);
  }
}
