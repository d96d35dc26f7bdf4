package dev.sluice.request;

import static dev.sluice.request.Scans.FORM;
import static dev.sluice.request.Scans.MULTIPART;
import static dev.sluice.request.Scans.bytes;
import static dev.sluice.request.Scans.headers;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.request.UnreadableRequest.Kind;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BodyScanTest {
  @ParameterizedTest
  @CsvSource({
    "application/json, 10, false",
    "'application/xop+xml; start-info=\"multipart/x\"', 10, false",
    "multipart/form-data, 0, false",
    "multipart/form-data, -1, true",
    "Application/X-WWW-Form-URLEncoded;charset=UTF-8, 10, true"
  })
  void readsOnlyBodiesThatCanHoldAName(String type, long length, boolean read) {
    assertThat(Scans.SCANNER.mayHoldName(new BodyHeaders(List.of(type), List.of(), length)))
        .isEqualTo(read);
  }

  @Test
  void readsABodyAsEachOfItsTypes() throws Exception {
    String body = Scans.field("task", "/a") + Scans.field("x", "&task=/b&") + "--B--";
    BodyHeaders headers = new BodyHeaders(List.of("text/plain", MULTIPART, FORM), List.of(), -1);
    assertThat(Scans.body(headers, bytes(body), 5)).containsExactly("/a", "/b");
  }

  @ParameterizedTest
  @CsvSource({"gzip, GZIP", "'identity, X-GZIP', GZIP", "deflate, ZLIB", "deflate, RAW_DEFLATE"})
  void inflatesABody(String declared, ContentCoding coding) throws Exception {
    String form = "x=" + "y".repeat(100_000) + "&task=/a";
    String parts = Scans.field("x", "y".repeat(100_000)) + Scans.field("task", "/a") + "--B--";
    assertThat(Scans.body(headers(FORM, declared), compress(coding, bytes(form)), 100))
        .containsExactly("/a");
    assertThat(Scans.body(headers(MULTIPART, declared), compress(coding, bytes(parts)), 100))
        .containsExactly("/a");
  }

  @Test
  void readsCompressedBytesAsTheyStandToo() throws Exception {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    body.write(compress(ContentCoding.GZIP, bytes("task=/inside")));
    body.write(bytes("&task=/outside"));
    assertThat(Scans.body(headers(FORM, "gzip"), body.toByteArray(), 100))
        .containsExactlyInAnyOrder("/inside", "/outside");
  }

  @Test
  void ignoresACharsetGivenAsAnEncoding() throws Exception {
    assertThat(Scans.body(headers(FORM, "UTF-8"), bytes("task=/a"), 100)).containsExactly("/a");
  }

  @ParameterizedTest
  @CsvSource({"br, gzip or deflate", "'gzip, gzip', more than one", "gzip, not valid"})
  void refusesAnEncodingThatItCannotUndo(String declared, String cause) {
    assertThatThrownBy(() -> Scans.body(headers(FORM, declared), bytes("task=/a"), 100))
        .hasMessageContaining(cause);
  }

  @Test
  void refusesABodyThatInflatesOutOfAllProportion() throws Exception {
    byte[] bomb = compress(ContentCoding.GZIP, new byte[80 << 20]);
    assertThatThrownBy(() -> Scans.body(headers(FORM, "gzip"), bomb, 8192))
        .hasMessageContaining("once inflated");
  }

  @ParameterizedTest
  @CsvSource({"1000000, 0", "-1, 1100"})
  void stopsAtMaxBody(long declaredLength, long bytesTaken) throws Exception {
    byte[] body = bytes("x=" + "y".repeat(999_998));
    InputStream in = Scans.trickle(body, 100);
    BodyHeaders headers = new BodyHeaders(List.of(FORM), List.of(), declaredLength);
    RequestScanner scanner = new RequestScanner(Scans.KEYS, UTF_8, 1000);
    try (Spool spool = new Spool(Scans.BUDGET)) {
      assertThatThrownBy(() -> scanner.scanBody(headers, in, spool, (key, value) -> {}))
          .hasMessageContaining("(max-body) is limited to 1,000 bytes")
          .hasFieldOrPropertyWithValue("kind", Kind.TOO_LARGE);
      assertThat(spool.size()).isLessThanOrEqualTo(bytesTaken);
      assertThat(Scans.replayed(spool, in)).isEqualTo(body);
    }
  }

  @Test
  void passesOnAFailureOfTheBodyItself() throws Exception {
    InputStream gone = InputStream.nullInputStream();
    gone.close();
    try (Spool spool = new Spool(Scans.BUDGET)) {
      assertThatThrownBy(() -> Scans.SCANNER.scanBody(headers(FORM), gone, spool, (k, v) -> {}))
          .isInstanceOf(IOException.class);
    }
  }

  private static byte[] compress(ContentCoding coding, byte[] plain) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (OutputStream zip =
        coding == ContentCoding.GZIP
            ? new GZIPOutputStream(out)
            : new DeflaterOutputStream(out, new Deflater(6, coding == ContentCoding.RAW_DEFLATE))) {
      zip.write(plain);
    }
    return out.toByteArray();
  }
}
