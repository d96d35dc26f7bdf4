package dev.sluice.request;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;

/** A Jazzer target for JSON bodies; {@code .ci/fuzz} runs it. */
public final class JsonFuzzer {
  private JsonFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    Documents.check(input);
    FastPaths.checkBody(FastPaths.JSON, "{\"a\":" + new String(input, ISO_8859_1) + "}", 7);
    Documents.check(Scans.bytes("{" + new String(input, ISO_8859_1) + "\"uri\":\"/a\"}"));
  }
}
