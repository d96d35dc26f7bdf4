package dev.sluice.request;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Finds values in a JSON or XML body, by what it looks like as well as by its type. The body is
 * read from the spool, once for each charset that may apply. Immutable.
 */
final class DocumentScanner {
  private final List<DocumentFormat> formats = new ArrayList<>(2);
  private final Charset charset;

  /** Bytes that can be read more than once. */
  interface Content {
    InputStream open() throws IOException;
  }

  DocumentScanner(List<String> pointers, List<String> xmlNames, int firstKey, Charset charset) {
    this.charset = charset;
    if (!pointers.isEmpty()) {
      formats.add(new JsonFormat(pointers, firstKey));
    }
    if (!xmlNames.isEmpty()) {
      formats.add(new XmlFormat(xmlNames, firstKey + pointers.size()));
    }
  }

  boolean isNamedBy(String type) {
    return formats.stream().anyMatch(format -> format.isNamedBy(type));
  }

  /**
   * False if a body that arrives like this is no document, and the rest of it can be left unread.
   */
  boolean mayBeDocument(BodyHeaders headers, Window arriving)
      throws IOException, UnreadableRequest {
    for (String type : headers.contentTypes()) {
      if (isNamedBy(type) || declaresWideCharset(type)) {
        return true;
      }
    }
    if (!Charsets.keepsAscii(charset)
        || DocumentCharsets.isEbcdic(arriving.peek(0), arriving.peek(1))
        || headers.contentEncodings().stream()
            .anyMatch(coding -> !ContentCoding.changesNothing(coding))) {
      return true;
    }
    while (mayComeFirst(arriving.peek(0))) {
      arriving.skip(1);
    }
    int first = arriving.peek(0);
    return formats.stream().anyMatch(format -> format.mayStartWith(first));
  }

  /** Blanks, byte-order marks, the NULs of wide charsets, and what a format reads past. */
  private boolean mayComeFirst(int value) {
    return value > '~'
        || (value >= 0 && value <= ' ')
        || formats.stream().anyMatch(format -> format.readsPast(value));
  }

  private static boolean declaresWideCharset(String type) {
    try {
      return !ContentType.charsets(type).stream().allMatch(Charsets::keepsAscii);
    } catch (UnreadableRequest unknown) {
      return true;
    }
  }

  void scan(Content content, List<String> types, FieldSink sink, Loan memory)
      throws IOException, UnreadableRequest {
    Set<Charset> charsets;
    try (InputStream in = content.open()) {
      charsets = DocumentCharsets.of(in, types, charset);
    }
    for (DocumentFormat format : formats) {
      scan(format, content, charsets, types.stream().anyMatch(format::isNamedBy), sink, memory);
    }
  }

  /** SOAP with attachments may have its envelope in any part. A form's parts go by their type. */
  void scanParts(Spool spool, String type, FieldSink sink, Loan memory)
      throws IOException, UnreadableRequest {
    memory.take(Window.mostBytes(spool.size()));
    boolean form = Pattern.matches("(?is)\\s*multipart/form-data[^/]*", type);
    BodyPart.forEach(
        spool,
        type,
        ISO_8859_1,
        Limits.PARTS,
        part -> {
          List<String> types = part.headers().getOrDefault("Content-Type", Collections.emptyList());
          if (!form && types.stream().anyMatch(ContentType::isMultipart)) {
            throw UnreadableRequest.because("a nested multipart body may hold JSON or XML");
          }
          if (!form || types.stream().anyMatch(this::isNamedBy)) {
            scan(part::open, types, sink, memory);
            for (String encoding :
                part.headers().getOrDefault("Content-Transfer-Encoding", Collections.emptyList())) {
              scanDecoded(part, encoding, types, sink, memory);
            }
          }
        });
  }

  private void scanDecoded(
      BodyPart part, String encoding, List<String> types, FieldSink sink, Loan memory)
      throws UnreadableRequest {
    if (TransferEncoding.decode(encoding, new byte[0]) == null) {
      return;
    }
    try {
      if (encoding.equalsIgnoreCase("base64")) {
        scan(() -> Base64.getMimeDecoder().wrap(part.open()), types, sink, memory);
        return;
      }
    } catch (IOException expected) {
      // Not Base64 after all.
    }
    throw UnreadableRequest.because("a part that may be JSON or XML is neither plain nor Base64");
  }

  private static void scan(
      DocumentFormat format,
      Content content,
      Set<Charset> charsets,
      boolean declared,
      FieldSink sink,
      Loan memory)
      throws IOException, UnreadableRequest {
    List<Charset> doubtful = new ArrayList<>(0);
    boolean valid = false;
    boolean invalid = false;
    FieldSink into = sink;
    for (Charset charset : charsets) {
      try (PushbackReader text = open(content, charset);
          Loan parser = memory.another()) {
        boolean alike = format.mayStartWith(firstCharacter(format, text));
        if (alike && format.scan(text, into, parser)) {
          valid = true;
          into = decodedOnly(sink);
        } else if (alike || (declared && !valid)) {
          invalid |= alike;
          doubtful.add(charset);
        }
      }
    }
    boolean refused = declared && invalid && !valid;
    for (Charset charset : doubtful) {
      try (Reader text = open(content, charset)) {
        refused = refused || format.mayHideValue(text, valid);
      }
    }
    if (refused) {
      throw UnreadableRequest.because("the body is not valid " + format.label());
    }
  }

  /** Once one charset fits, a value that does not decode in another is no name in that one. */
  static FieldSink decodedOnly(FieldSink sink) {
    return (key, value) -> {
      if (value.indexOf('\uFFFD') < 0) {
        sink.field(key, value);
      }
    };
  }

  private static PushbackReader open(Content content, Charset charset) throws IOException {
    return new PushbackReader(new InputStreamReader(content.open(), charset));
  }

  /** Moves up to it, past whatever some parser skips. */
  private static int firstCharacter(DocumentFormat format, PushbackReader text) throws IOException {
    int c = text.read();
    while (c == '\uFEFF' || (c >= 0 && c <= ' ') || format.readsPast(c)) {
      c = text.read();
    }
    if (c >= 0) {
      text.unread(c);
    }
    return c;
  }
}
