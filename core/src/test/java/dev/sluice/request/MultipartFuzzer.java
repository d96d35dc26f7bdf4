package dev.sluice.request;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;

/** A Jazzer target for the layout of a multipart body; {@code .ci/fuzz} runs it. */
public final class MultipartFuzzer {
  private MultipartFuzzer() {}

  /** The first ten byte values stand for whole phrases, which a short run would not discover. */
  private static final List<String> PHRASES =
      List.of(
          "\r\n",
          "\r\n--B",
          "\r\n--C",
          "\r\n--B--",
          "\r\nContent-Disposition: form-data; name=task",
          "\r\nContent-Disposition: form-data; name=x; filename=y",
          "\r\nContent-Type: multipart/mixed; boundary=C",
          "\r\n\r\n/a",
          "\r\nContent-Disposition: form-data; name=\"task\"",
          "\r\nContent-Disposition: form-data; name=\"x\"");

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    StringBuilder body = new StringBuilder("--B");
    for (byte b : input) {
      body.append(b >= 0 && b < PHRASES.size() ? PHRASES.get(b) : (char) (b & 0xFF));
    }
    body.append("\r\n--B--");
    FastPaths.checkBody(Scans.MULTIPART, body.toString(), Integer.MAX_VALUE);
    Differential.checkMultipart(
        Scans.MULTIPART, Scans.bytes(body.toString()), UTF_8, 1 + input.length % 7);
  }
}
