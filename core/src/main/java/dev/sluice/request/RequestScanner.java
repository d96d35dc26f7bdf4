package dev.sluice.request;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.sluice.request.ContainerBody.State;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds every value that a request gives to some keys. Immutable, and safe for many threads.
 *
 * <p>If a scan returns, the sink has had each value that a reasonable parser could find.
 */
public final class RequestScanner {
  private final KeyMatcher keys;
  private final boolean hasParameters;
  private final @Nullable DocumentScanner documents;
  private final FastPath fastPath;
  private final Charset charset;
  private final long maxBody;

  /** For parameters alone. */
  public RequestScanner(List<String> parameters, Charset charset, long maxBody) {
    this(
        new ScanKeys(
            Collections.emptyList(), parameters, Collections.emptyList(), Collections.emptyList()),
        charset,
        maxBody);
  }

  /**
   * @param wanted matched without case
   * @param charset the application's own, in which a body is read whatever else it declares
   * @param maxBody the largest body to read, in bytes
   */
  public RequestScanner(ScanKeys wanted, Charset charset, long maxBody) {
    List<String> parameters = new ArrayList<>(wanted.flags);
    parameters.addAll(wanted.parameters);
    this.keys = new KeyMatcher(parameters, wanted.flags.size());
    this.hasParameters = !parameters.isEmpty();
    this.documents =
        wanted.jsonPointers.isEmpty() && wanted.xmlNames.isEmpty()
            ? null
            : new DocumentScanner(wanted.jsonPointers, wanted.xmlNames, parameters.size(), charset);
    this.fastPath = new FastPath(keys, wanted, charset, maxBody);
    this.charset = charset;
    this.maxBody = maxBody;
  }

  /** Scans a query as it was sent, without its question mark. */
  public void scanQuery(@Nullable String rawQuery, Charset queryCharset, FieldSink sink)
      throws UnreadableRequest {
    if (rawQuery == null || !hasParameters) {
      return;
    }
    ValueDecoder decoder = new ValueDecoder(sink, queryCharset, Loan.unlimited());
    byte[] bytes = bytesOf(rawQuery, queryCharset);
    try {
      new FormScanner(keys, decoder, new Window(bytes, 0, bytes.length)).scan();
    } catch (IOException impossible) {
      throw new AssertionError("a query is already in memory", impossible);
    }
    decoder.finish();
  }

  /**
   * The same for a usual query, in the container's own buffer. False if {@link #scanQuery} must
   * read it.
   */
  public boolean scanQueryInPlace(
      byte[] bytes, int from, int to, Charset queryCharset, FieldSink sink)
      throws UnreadableRequest {
    return !hasParameters || fastPath.scanQuery(bytes, from, to, queryCharset, sink);
  }

  /** The parameter's place among the keys, or a negative number. */
  public int indexOf(String parameter) {
    return keys.match(parameter);
  }

  /**
   * Scans a body in whatever state it is. What the container has parsed is taken from its results,
   * but only where those are all that the application could find in it.
   */
  public void scan(ContainerBody body, FieldSink sink) throws UnreadableRequest, IOException {
    BodyHeaders headers = body.headers();
    State state = mayHoldName(headers) ? body.scanIfUnread(headers, this, sink) : State.UNREAD;
    // Even beside an unread body there may be some, from a request that a FORM login saved.
    for (Map.Entry<String, String[]> parameter : body.parsedParameters().entrySet()) {
      int key = indexOf(parameter.getKey());
      for (int i = 0; key >= 0 && i < parameter.getValue().length; i++) {
        sink.field(key, keys.isFlag(key) ? "" : parameter.getValue()[i]);
      }
    }
    if (state == State.PARSED_AS_PARTS
        && body.parsedFiles().stream().anyMatch(name -> indexOf(name) >= 0)) {
      throw UnreadableRequest.because("a file stands where a program's name should");
    }
    if (state == State.TAKEN || (state == State.PARSED_AS_PARTS && documents != null)) {
      throw UnreadableRequest.because("something ahead of Sluice has read the body");
    }
  }

  /** Whether it looks for anything at all. */
  public boolean hasKeys() {
    return hasParameters || documents != null;
  }

  /** Whether the body must be scanned. Any other is best left unread. */
  public boolean mayHoldName(BodyHeaders headers) {
    return headers.contentLength() != 0
        && (documents != null || (hasParameters && headers.isFormOrMultipart()));
  }

  /**
   * Scans a usual, small body in the container's own buffer. False if {@link #scanBody} must read
   * it.
   */
  public boolean scanBodyInPlace(BodyHeaders headers, BufferedBody body, FieldSink sink)
      throws UnreadableRequest, IOException {
    return fastPath.scanInPlace(headers, body, sink);
  }

  /**
   * Scans a body while copying it to an empty spool. Whether this returns or throws, the spool
   * holds every byte that was taken from {@code body}. That is all of a form, and of anything like
   * JSON or XML.
   *
   * @throws IOException only if {@code body} did
   */
  public void scanBody(BodyHeaders headers, InputStream body, Spool spool, FieldSink sink)
      throws UnreadableRequest, IOException {
    Loan kept = spool.borrow();
    FieldSink metered = new MeteredSink(sink, kept);
    try (Loan waiting = spool.borrow()) {
      ValueDecoder decoder = new ValueDecoder(metered, charset, waiting);
      BodyScan scan = new BodyScan(keys, decoder, headers, spool, maxBody);
      boolean unfinished;
      try {
        unfinished = scan.run(body, documents, fastPath, metered);
      } catch (IOException | UnreadableRequest e) {
        scan.salvage(e instanceof IOException ? documents : null, metered);
        throw e;
      }
      decoder.finish();
      if (unfinished && documents != null && spool.size() > 0) {
        scan.scanDocuments(documents, metered);
      }
    }
    kept.take(spool.replayBytes());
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
