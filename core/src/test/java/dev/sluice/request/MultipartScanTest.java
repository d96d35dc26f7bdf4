package dev.sluice.request;

import static dev.sluice.request.Scans.MULTIPART;
import static dev.sluice.request.Scans.field;
import static dev.sluice.request.Scans.in;
import static dev.sluice.request.Scans.part;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class MultipartScanTest {
  private static final String NAMED = "Content-Disposition: form-data; name=\"_program\"";
  private static final String PROGRAM = part(NAMED, "/a");
  private static final String END = "--B--\r\n";
  private static final String NESTING =
      "Content-Disposition: form-data; name=files\r\nContent-Type: multipart/mixed; boundary=C";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "content-disposition:FORM-DATA;NAME=_Program",
        "Content-Disposition : form-data ; name = \" _program \"",
        "Content-Disposition: form-data;\r\n\tname=\"_program\"",
        "X: y\r\n Content-Disposition: form-data; name=_program",
        "Content-Disposition: form-data; name='_program'",
        "Content-Disposition: form-data; name=\"_pro\\gram\"",
        "Content-Disposition: form-data; name=\"_program",
        "Content-Disposition: form-data; name=\"%5Fprogram\"",
        "Content-Disposition: form-data; name=x; name=_program",
        "Content-Disposition: form-data; x=\"; name=_program; y=\"; name=x",
        "Content-Disposition: form-data; name=x\r\nContent-Disposition: form-data; name=_program",
        "Content-Disposition: form-data; name*=UTF-8''%5Fprogram",
        "Content-Disposition: form-data; name*=UTF-16BE''%00t%00a%00s%00k",
        "Content-Disposition: form-data; name=\"=?UTF-8?B?X3Byb2dyYW0=?=\"",
        "Content-Disposition: form-data; name=\"=?UTF-8?Q?=5Fpro?= =?UTF-8?Q?gram?=\"",
        "Content-Disposition: form-data; name=\"_program\"; filename=\"a.txt\"",
        "Content-Disposition: form-data; filename=\"_program\"",
        "Content-Disposition: attachment; name=_program"
      })
  void findsAPartHoweverItsNameIsSpelt(String headers) throws Exception {
    assertThat(Scans.body(MULTIPART, part(headers, "/a") + END)).containsExactly("/a");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Content-Disposition: form-data; name=\"file\"; filename=\"task\"",
        "Content-Disposition: form-data; name=file; filename=task; filename*=utf-8''task",
        "Content-Disposition: form-data; name=\"task force\"",
        "Content-Disposition: form-data; name=\"task[0]\"; filename=\"C:\\a=b;%22.txt\"",
        "Content-Disposition: form-data; name=\"=?utf-8?B?5pel5pys?=\"",
        "Content-Disposition: form-data; name=\"é\"; filename=\"ÿ\"",
        "Content-Disposition: attachment; filename=\"task\"\r\nContent-Type: a/b; name=task",
        "Content-Disposition: form-data; name=f; filename=a.mht\r\nContent-Type: multipart/related",
        "Content-Type: text/plain; charset=nonesuch\r\nContent-Transfer-Encoding: nonesuch"
      })
  void passesOrdinaryPartsThatNameNothing(String headers) throws Exception {
    assertThat(Scans.body(MULTIPART, part(headers, "/a") + END)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "MULTIPART/MIXED;BOUNDARY=B",
        "multipart/related; type=\"text/xml\"; boundary = \"B\" ; charset=utf-8",
        "multipart/form-data, boundary=B",
        "text/plain, multipart/x-other; boundary=B"
      })
  void readsEveryMultipartType(String type) throws Exception {
    assertThat(Scans.SCANNER.mayHoldName(Scans.headers(type))).isTrue();
    assertThat(Scans.body(type, PROGRAM + END)).containsExactly("/a");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "; boundary=",
        "; boundary=B; boundary=C",
        "; x=\"boundary=C\"; boundary=B",
        "; boundary=B; boundary*=UTF-8''C",
        "; boundary=\"=?UTF-8?Q?B?=\"",
        "; boundary=B,C",
        "; boundary=\"B \"",
        "; boundary=\"\\B\"",
        "; boundary=\"B\"C"
      })
  void refusesADoubtfulBoundary(String parameters) {
    assertThatThrownBy(() -> Scans.body("multipart/form-data" + parameters, PROGRAM + END))
        .isInstanceOf(UnreadableRequest.class)
        .hasMessageContaining("boundary");
  }

  static Stream<Arguments> layouts() {
    return Stream.of(
        arguments("no final line break", PROGRAM + "--B--"),
        arguments("no closing dashes", PROGRAM + "--B\r\n"),
        arguments("preamble and epilogue", "Hello\r\n" + PROGRAM + END + "Goodbye"),
        arguments("first boundary in mid-line", "Hello" + PROGRAM + END),
        arguments("padded boundary", PROGRAM.replace("--B", "--B \t") + END),
        arguments("LF throughout", (PROGRAM + END).replace("\r", "")),
        arguments("after a part without headers", "--B\r\n\r\nx\r\n" + PROGRAM + END),
        arguments("after a part without content", "--B\r\nX: y\r\n\r\n" + PROGRAM + END),
        arguments("after near misses", field("f", "x--B\r\n-B\r\n--\r\n--b\r") + PROGRAM + END),
        arguments("after a large file", field("f", "\r\n-".repeat(200_000)) + PROGRAM + END),
        arguments("nested", part(NESTING, (PROGRAM + END).replace("--B", "--C")) + END));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("layouts")
  void findsAPartInEachLayoutHoweverTheBytesArrive(String layout, String body) throws Exception {
    for (int bytesPerRead : new int[] {1, 7, 1 << 20}) {
      assertThat(Scans.body(Scans.headers(MULTIPART), Scans.bytes(body), bytesPerRead))
          .containsExactly("/a");
    }
  }

  static Stream<Arguments> refusals() {
    String file = "--C\r\nContent-Disposition: file; filename=a\r\n\r\nx\r\n";
    return Stream.of(
        arguments("does not hold its declared boundary", "_program=/a"),
        arguments("ends in the middle", PROGRAM),
        arguments("followed by other text", PROGRAM + "--Bx\r\n" + END),
        arguments("followed by other text", PROGRAM + "--B--x"),
        arguments("outside the multipart boundaries", PROGRAM + END + PROGRAM),
        arguments("outside the multipart boundaries", PROGRAM.replace("--B", "--C") + END),
        arguments("mixes different line breaks", field("f", "x\n" + PROGRAM) + END),
        arguments("mixes different line breaks", part("X: y\n\n" + NAMED, "/a") + END),
        arguments("mixes different line breaks", "--B\nX: y\n\n\r\n" + NAMED + "\r\n\r\n/a\n--B--"),
        arguments("interrupts", "--B\r\nX: y\r\n" + PROGRAM + END),
        arguments("no clear content", "--B\r\n" + NAMED + "\r\n\r\n" + PROGRAM + END),
        arguments("no clear end", part(NESTING, file + "--C") + END),
        arguments("outside the multipart", part(NESTING, file + "--C--\r\n...\r\n" + NAMED) + END),
        arguments("in pieces", part("Content-Disposition: form-data; name*0=ta; name*1=sk", "/a")),
        arguments("two different names", part(NAMED + "; name=task", "/a") + END),
        arguments("encoded incorrectly", field("=?UTF-8?B?dGF;zaw==?=", "/a") + END),
        arguments("compressed", part(NAMED + "\r\nContent-Encoding: gzip", "/a") + END),
        arguments("unknown transfer", part(NAMED + "\r\nContent-Transfer-Encoding: x", "/a") + END),
        arguments("header of a part is limited to 16,384", part("X: " + "y".repeat(20_000), "")),
        arguments("limited to 100,000 parts", "--B\r\n\r\n\r\n".repeat(100_001) + END));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("refusals")
  void refusesWhatParsersWouldReadDifferently(String cause, String body) {
    assertThatThrownBy(() -> Scans.body(MULTIPART, body))
        .isInstanceOf(UnreadableRequest.class)
        .hasMessageContaining(cause);
  }

  static Stream<Arguments> encodings() {
    String latin = NAMED + "\r\nContent-Type: text/plain; charset=ISO-8859-1";
    String transfer = NAMED + "\r\nContent-Transfer-Encoding: ";
    return Stream.of(
        arguments(part(NAMED, in("UTF-8", "/日本")), List.of("/日本")),
        arguments(part(latin, "/é"), List.of("/é")),
        arguments(part(latin, in("UTF-8", "/é")), List.of("/Ã©", "/é")),
        arguments(part(NAMED, in("KOI8-R", "/я")) + field("_charset_", "KOI8-R"), List.of("/я")),
        arguments(part(transfer + "8bit", "/a"), List.of("/a")),
        arguments(part(transfer + "BASE64", "L2E="), List.of("L2E=", "/a")),
        arguments(part(transfer + "quoted-printable", "/=2E=2E"), List.of("/=2E=2E", "/..")),
        arguments(part(NAMED, ""), List.of("")));
  }

  @ParameterizedTest
  @MethodSource("encodings")
  void reportsEachValidReadingOfAValue(String parts, List<String> readings) throws Exception {
    assertThat(Scans.body(MULTIPART, parts + END)).containsExactlyInAnyOrderElementsOf(readings);
  }

  @Test
  void readsHeadersInTheDeclaredCharset() throws Exception {
    String hidden = "Content-\u001b(BDisposition: form-data; na\u001b(Bme=_program";
    assertThat(Scans.body(MULTIPART + "; charset=ISO-2022-JP", part(hidden, "/a") + END))
        .containsExactly("/a");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\r\n", "--B--\r\n"})
  void passesABodyWithoutParts(String body) throws Exception {
    assertThat(Scans.body(MULTIPART, body)).isEmpty();
  }
}
