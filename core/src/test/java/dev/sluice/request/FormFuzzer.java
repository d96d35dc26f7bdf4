package dev.sluice.request;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;

/** A Jazzer target for queries and urlencoded bodies; {@code .ci/fuzz} runs it. */
public final class FormFuzzer {
  private FormFuzzer() {}

  public static void fuzzerTestOneInput(byte[] form) throws IOException {
    Differential.checkForm(form, form.length % 2 == 0 ? UTF_8 : ISO_8859_1, 1 + form.length % 7);
    FastPaths.checkQuery(new String(form, ISO_8859_1));
    try {
      assertThat(PeerParsers.form(form, UTF_8)).isSubsetOf(Scans.query(escapeNonAscii(form)));
    } catch (UnreadableRequest expected) {
      // A refusal is always safe.
    }
  }

  private static String escapeNonAscii(byte[] form) {
    StringBuilder query = new StringBuilder();
    for (byte b : form) {
      query.append(b >= 0 ? (char) b : "%" + Integer.toHexString(b & 0xFF));
    }
    return query.toString();
  }
}
