package dev.sluice.testing.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** An HTTP request, spelt exactly as the test writes it. */
public final class Call {
  public static final String FORM = "application/x-www-form-urlencoded";

  private static final AtomicLong COUNT = new AtomicLong();

  /** Sent as {@code X-Probe}, so that an application can tell what this request made it do. */
  public final String token = "call-" + COUNT.incrementAndGet();

  private final String method;
  private final String target;
  private final List<String> headers = new ArrayList<>();
  private byte @Nullable [] body;
  private boolean chunked;

  private Call(String method, String target) {
    this.method = method;
    this.target = target;
  }

  public static Call of(String method, String target) {
    return new Call(method, target);
  }

  public static Call get(String target) {
    return of("GET", target);
  }

  public static Call post(String target) {
    return of("POST", target);
  }

  public Call header(String name, Object value) {
    headers.add(name + ": " + value);
    return this;
  }

  /** Signs in with Basic authentication. */
  public Call as(String user) {
    return header("Authorization", basic(user));
  }

  public static String basic(String user) {
    return "Basic " + Base64.getEncoder().encodeToString((user + ":" + user).getBytes(UTF_8));
  }

  /** Sends back the cookies that a reply set. */
  public Call inSessionOf(Reply reply) {
    return header("Cookie", reply.cookies());
  }

  public Call body(@Nullable String contentType, byte[] bytes) {
    body = bytes;
    return contentType == null ? this : header("Content-Type", contentType);
  }

  public Call body(String contentType, String text) {
    return body(contentType, text.getBytes(UTF_8));
  }

  public Call gzipped(String contentType, byte[] bytes) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return header("Content-Encoding", "gzip").body(contentType, packed.toByteArray());
  }

  public Call form(String encoded) {
    return body(FORM, encoded);
  }

  /** Takes names and values in turn. */
  public Call multipart(String... fields) {
    StringBuilder parts = new StringBuilder();
    for (int i = 0; i < fields.length; i += 2) {
      parts.append("--BOUNDARY\r\nContent-Disposition: form-data; name=\"" + fields[i] + "\"");
      parts.append("\r\n\r\n" + fields[i + 1] + "\r\n");
    }
    return body("multipart/form-data; boundary=BOUNDARY", parts + "--BOUNDARY--\r\n");
  }

  public Call chunked() {
    chunked = true;
    return this;
  }

  byte[] content() {
    return body == null ? new byte[0] : body;
  }

  boolean isHead() {
    return method.equals("HEAD");
  }

  /** The whole request. */
  public byte[] bytes() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.writeBytes(head());
    bytes.writeBytes(payload());
    return bytes.toByteArray();
  }

  /** The request line and the headers. */
  public byte[] head() {
    StringBuilder head = new StringBuilder(method + " " + target + " HTTP/1.1\r\n");
    head.append("Host: localhost\r\nX-Probe: " + token + "\r\n");
    headers.forEach(header -> head.append(header + "\r\n"));
    if (body != null) {
      head.append(chunked ? "Transfer-Encoding: chunked" : "Content-Length: " + body.length);
      head.append("\r\n");
    }
    return (head + "\r\n").getBytes(UTF_8);
  }

  /** The body, in small chunks if it is chunked. */
  public byte[] payload() {
    if (body == null || !chunked) {
      return body == null ? new byte[0] : body;
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    int size = Math.max(7, body.length / 50);
    for (int at = 0; at < body.length; at += size) {
      int length = Math.min(size, body.length - at);
      out.writeBytes((Integer.toHexString(length) + "\r\n").getBytes(UTF_8));
      out.write(body, at, length);
      out.writeBytes("\r\n".getBytes(UTF_8));
    }
    out.writeBytes("0\r\n\r\n".getBytes(UTF_8));
    return out.toByteArray();
  }

  @Override
  public String toString() {
    return method + " " + target;
  }
}
