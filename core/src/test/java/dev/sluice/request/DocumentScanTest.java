package dev.sluice.request;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.fail;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DocumentScanTest {
  private static final String JSON = "application/json";
  private static final String XML = "text/xml";

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      {"uri": "/a", "other": {"uri": "/no"}, "x": [1, null]}        | /a
      {"uri": "/a", "URI": "/b", "uri": "/c"}                       | /a /b /c
      {"\\u0075ri": "\\/\\u0061"}                                   | /a
      {"jobs": [{"uri": "/a"}, {"uri": 7}, {"uri": null}, 3]}       | /a 7
      {"jobs": {"first": {"uri": "/a"}}}                            | /a
      {"jobs": {"uri": "/a"}}                                       | /a
      {"uri": [["/a"], "/b"], "list": ["/no", "/c"]}                | /a /b /c
      [{"uri": "/a"}, {"uri": "/b"}]                                | /a /b
      {"uri": "/a"} {"uri": "/b"}                                   | /a /b
      -1.5e3 null true false {"uri": "/a"}                          | /a
      <e xmlns:n='u'><n:uri> /a </n:uri><URI>/b</URI><uris>/no</uris></e> | /a /b
      <e><undeclared:uri>/a&amp;&#98;</undeclared:uri><uri/></e>    | /a&b
      <uri>  <![CDATA[/a]]>  </uri>                                 | /a
      <uri>/a<!-- cut -->/b</uri>                                   | /a /b /a/b
      <uri>/a<?cut?><![CDATA[/b]]><i>/c</i></uri>                   | /a /b /c /a/b/c
      <e target='/a' xmlns:target='u'><f n:Target='/b'/></e>        | /a /b
      <?xml version='1.1'?><uri>/a</uri>                            | /a
      <!DOCTYPE e><e><uri>/a</uri></e>                              | /a
      """)
  void findsEachValueWhateverTheType(String body, String values) throws Exception {
    for (String type :
        Arrays.asList(body.startsWith("<") ? XML : JSON, "text/plain", Scans.FORM, null)) {
      assertThat(Documents.scan(type, body.getBytes(UTF_8)))
          .as(type)
          .containsExactly(values.split(" "));
    }
  }

  @ParameterizedTest(name = "{0}")
  @ValueSource(
      strings = {
        "{'uri': '/a'}",
        "{uri = \"/a\"}",
        "{\"x\": 1, /* c */ \"uri\" /* c */ : \"/a\"}",
        "# c\n{\"uri\": \"/a\"}",
        ")]}'\n{\"uri\": \"/a\"}",
        "{\"x\": 01, \"\\u0075\\x72\\151\": \"/a\"}",
        "{\"uri\": \"/a\",}",
        "{\"uri\": \"/a\"",
        "{\"uri\": {\"$ref\": \"$.x\"}}",
        "<e><uri>/a</uri>",
        "<e><uri>&x;</uri></e>",
        "<!DOCTYPE e [<!ENTITY x '/a'>]><e>&x;</e>",
        "<!DOCTYPE e SYSTEM 'absent.dtd'><e/>",
        "<e><uri href='#id0'/></e>",
        "<uri><xop:Include href='cid:1'/></uri>",
        "<?xml version='1.0' encoding='UTF-16'?><e/>",
        "<?xml version='1.0' encoding='none'?><e/>"
      })
  void refusesWhatAnotherParserCouldReadOtherwise(String body) {
    assertThatThrownBy(() -> Documents.scan("text/plain", body.getBytes(UTF_8)))
        .isInstanceOf(UnreadableRequest.class);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[section]\nkey=value",
        "# notes\nnothing here",
        "<!DOCTYPE html><p>one<br>two",
        "/path/list",
        " "
      })
  void textThatOnlyStartsLikeADocumentPasses(String body) throws Exception {

    RequestScanner scanner =
        new RequestScanner(
            new ScanKeys(List.of(), List.of(), List.of("/uri"), List.of("uri")), UTF_8, 1000);
    try (Spool spool = new Spool(Scans.BUDGET)) {
      scanner.scanBody(
          Scans.headers("text/plain"),
          new ByteArrayInputStream(body.getBytes(UTF_8)),
          spool,
          (key, value) -> fail(value));
      assertThat(spool.size()).isEqualTo(body.length());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, ''",
    "UTF-8, \ufeff",
    "UTF-16LE, ''",
    "UTF-16LE, \ufeff",
    "UTF-16BE, ''",
    "UTF-16, ''",
    "UTF-32LE, ''",
    "UTF-32BE, \ufeff"
  })
  void validJsonAndXmlPassInEachUnicodeEncoding(String charset, String mark) throws Exception {
    for (String declared : List.of("", "; charset=" + charset)) {
      assertThat(
              Documents.scan(
                  JSON + declared, (mark + "{\"予\": \"測\", \"uri\": \"/é😀\"}").getBytes(charset)))
          .containsExactly("/é😀");
      String xml =
          mark
              + "<?xml version='1.0' encoding='"
              + charset.replaceFirst("[LB]E", "")
              + "'?><größe><uri>/é😀</uri></größe>";
      assertThat(Documents.scan(XML + declared, xml.getBytes(charset))).containsExactly("/é😀");
    }
  }

  @ParameterizedTest
  @CsvSource({"UCS-2, UTF-16LE", "UCS-2, UTF-16BE", "UCS-4, UTF-32LE", "UCS-4, UTF-32BE"})
  void xmlsOwnNamesForUnicodeHaveEitherByteOrder(String name, String charset) throws Exception {
    String xml = "<?xml version='1.0' encoding='ISO-10646-" + name + "'?><uri>/é</uri>";
    assertThat(Documents.scan(XML, xml.getBytes(charset))).containsExactly("/é");
  }

  @ParameterizedTest
  @CsvSource({"ISO-8859-1, é", "windows-1251, ж", "Shift_JIS, 表", "IBM037, é", "IBM500, é"})
  void validXmlPassesInTheEncodingThatItDeclares(String charset, String letter) throws Exception {
    byte[] xml =
        "<?xml version='1.0' encoding='%s'?><e%2$s><uri>/%2$s</uri></e%2$s>"
            .formatted(charset, letter)
            .getBytes(charset);
    assertThat(Documents.scan(null, xml)).containsExactly("/" + letter);
  }

  @Test
  void jsonThatIsOneThingInUtf16AndAnotherAsBytesIsRefused() {
    String hidden = new String(",\"uri\":\"/a\"}".getBytes(UTF_8), UTF_16LE);
    assertThatThrownBy(
            () -> Documents.scan(JSON, ("{\"x\":\"" + hidden + "\"}").getBytes(UTF_16LE)))
        .hasMessageContaining("not valid JSON");
  }

  @Test
  void aCompressedBodyAndThePartsOfAMultipartOneAreRead() throws Exception {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (OutputStream gzip = new GZIPOutputStream(zipped)) {
      gzip.write(Scans.bytes("{\"uri\": \"/a\"}"));
    }
    assertThat(Documents.scan(null, zipped.toByteArray(), "gzip")).containsExactly("/a");
    String parts =
        Scans.part("Content-Id: 1", "<uri>/a</uri>")
            + Scans.part("Content-Type: application/json", "{\"uri\": \"/b\"}")
            + Scans.part(
                "Content-Transfer-Encoding: base64",
                Base64.getEncoder().encodeToString(Scans.bytes("<uri>/c</uri>")))
            + "--B--\r\n";
    assertThat(Documents.scan("multipart/related; boundary=B", Scans.bytes(parts)))
        .containsExactly("/a", "/b", "/c");
    assertThat(Documents.scan(Scans.MULTIPART, Scans.bytes(parts))).containsExactly("/b");
  }

  @Test
  void anyOtherBodyIsLeftUnreadAfterItsStart() throws Exception {
    try (Spool spool = new Spool(Scans.BUDGET)) {
      Documents.SCANNER.scanBody(
          Scans.headers("application/pdf"),
          new ByteArrayInputStream(Scans.bytes("%PDF" + "x".repeat(1 << 20))),
          spool,
          (key, value) -> fail(value));
      assertThat(spool.size()).isLessThan(1 << 16);
    }
  }

  @Test
  void longTextsHaveNoLimit() throws Exception {
    String text = "a&amp;".repeat(400_000);
    assertThat(Documents.scan(JSON, Scans.bytes("{\"x\": \"" + text + "\", \"uri\": \"/a\"}")))
        .containsExactly("/a");
    assertThat(
            Documents.scan(
                XML,
                Scans.bytes(
                    "<e>"
                        + text
                        + "<![CDATA["
                        + text
                        + "]]>"
                        + "b".repeat(2 << 20)
                        + "<uri>/a</uri></e>")))
        .containsExactly("/a");
  }

  static Stream<String> pastALimit() {
    return Stream.of(
        "[".repeat(1001),
        "{\"" + "x".repeat(70_000) + "\": 1}",
        "<e>".repeat(1001),
        "<e><!--" + "x".repeat(2 << 20) + "--></e>",
        "<e a='" + "x".repeat(2 << 20) + "'/>",
        "<uri>" + "x".repeat(9000) + "</uri>",
        IntStream.range(0, 50_000)
            .mapToObj(i -> "<name" + i + "/>")
            .collect(Collectors.joining("", "<e>", "</e>")));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("pastALimit")
  void whatWouldTakeMemoryIsRefused(String body) {
    assertThatThrownBy(() -> Documents.scan(null, Scans.bytes(body)))
        .isInstanceOfSatisfying(
            UnreadableRequest.class,
            e -> assertThat(e.kind()).isEqualTo(UnreadableRequest.Kind.TOO_LARGE));
  }

  @Test
  void whateverAPeerFindsInADamagedDocumentIsFoundOrRefused() throws IOException {
    List<String> samples =
        List.of(
            "{\"x\":[1,{\"y\":\"z\"}],\"jobs\":[{\"uri\":\"/b\"}],\"uri\":\"/a\"}",
            "<?xml version='1.0'?><e a='1'><f>x</f><uri>/a</uri></e>");
    List<String> damage =
        List.of(
            "'",
            "\"",
            "\\",
            "/*",
            "*/",
            "//",
            "\n",
            ",",
            " ",
            "\0",
            "é",
            "\\u0061",
            "<!--",
            "-->",
            "<![CDATA[",
            "]]>",
            "&#47;",
            "<uri>",
            "</uri>",
            "<?p?>",
            "<!DOCTYPE e>",
            "");
    Random random = new Random(11);
    int found = 0;
    for (int i = 0; i < 3000; i++) {
      StringBuilder text = new StringBuilder(samples.get(i % 2));
      for (int edits = random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(text.length());
        text.replace(at, at + random.nextInt(2), damage.get(random.nextInt(damage.size())));
      }
      found +=
          Documents.check(
              text.toString()
                  .getBytes(List.of(UTF_8, UTF_8, UTF_16LE, ISO_8859_1).get(random.nextInt(4))));
    }
    assertThat(found).isGreaterThan(1000);
  }
}
