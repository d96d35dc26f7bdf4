package dev.sluice.request;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;

/** A Jazzer target for XML bodies; {@code .ci/fuzz} runs it. */
public final class XmlFuzzer {
  private XmlFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    String text = new String(input, ISO_8859_1);
    Documents.check(Scans.bytes("<e><uri>" + text + "</uri></e>"));
    Documents.check(Scans.bytes(text + "<uri>/a</uri>"));
  }
}
