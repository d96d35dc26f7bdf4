package dev.sluice.request;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.text.Escapes;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Set;
import java.util.function.Supplier;

/** The promise that the property tests and the fuzzer hold the scanner to. */
final class Differential {
  private Differential() {}

  /** Returns how many names the peers found in a request that Sluice did not refuse. */
  static int checkForm(byte[] body, Charset charset, int bytesPerRead) throws IOException {
    return check(Scans.FORM, body, charset, bytesPerRead, PeerParsers.form(body, charset));
  }

  static int checkMultipart(String type, byte[] body, Charset charset, int bytesPerRead)
      throws IOException {
    Set<String> theirs = PeerParsers.multipart(type + "; charset=" + charset, body, charset);
    return check(type, body, charset, bytesPerRead, theirs);
  }

  private static int check(
      String type, byte[] body, Charset charset, int bytesPerRead, Set<String> theirs)
      throws IOException {
    BodyHeaders headers = Scans.headers(type + "; charset=" + charset);
    Set<String> ours = scan(headers, body, bytesPerRead);
    Supplier<String> request =
        () -> Escapes.terminal(headers.contentTypes() + new String(body, ISO_8859_1));
    assertThat(ours).as(request).isEqualTo(scan(headers, body, Integer.MAX_VALUE));
    if (ours == null) {
      return 0;
    }
    assertThat(theirs).as(request).isSubsetOf(ours);
    return theirs.size();
  }

  /** Null if refused. */
  private static Set<String> scan(BodyHeaders headers, byte[] body, int bytesPerRead)
      throws IOException {
    try {
      return Scans.SCANNER.mayHoldName(headers)
          ? Scans.body(headers, body, bytesPerRead)
          : Set.of();
    } catch (UnreadableRequest refused) {
      return null;
    }
  }
}
