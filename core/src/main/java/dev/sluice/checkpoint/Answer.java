package dev.sluice.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.name.Fold;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** A response that Sluice gives in the application's place. It is never to be cached. */
public final class Answer {
  static final String INCIDENT = "X-Sluice-Incident";

  private final int status;
  private final String contentType;
  private final byte[] body;
  private final Map<String, String> headers = new LinkedHashMap<>();

  Answer(int status, String mediaType, String body) {
    this.status = status;
    this.contentType = mediaType + ";charset=UTF-8";
    this.body = body.getBytes(UTF_8);
    headers.put("Cache-Control", "no-store");
    headers.put("X-Content-Type-Options", "nosniff");
  }

  Answer with(String header, String value) {
    headers.put(header, value);
    return this;
  }

  /** For a container whose guard is not running, and so has no journal either. */
  public static Answer unavailable() {
    return new Answer(503, "text/plain", "Access control is not running. See the log.\n");
  }

  /** Of the headers set before Sluice answered, those about the site and not the lost content. */
  public static Map<String, Collection<String>> headersToKeep(
      Collection<String> names, Function<String, Collection<String>> values) {
    Map<String, Collection<String>> kept = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (String name : names) {
      if (keeps(name)) {
        kept.put(name, new ArrayList<>(values.apply(name)));
      }
    }
    return kept;
  }

  private static boolean keeps(String header) {
    return Fold.matchesAt(header, 0, "Access-Control-")
        || header.equalsIgnoreCase("Set-Cookie")
        || header.equalsIgnoreCase("Vary")
        || header.equalsIgnoreCase("Strict-Transport-Security");
  }

  public int status() {
    return status;
  }

  public String contentType() {
    return contentType;
  }

  public int length() {
    return body.length;
  }

  public void setHeaders(BiConsumer<String, String> response) {
    headers.forEach(response);
  }

  public ByteBuffer body() {
    return ByteBuffer.wrap(body);
  }
}
