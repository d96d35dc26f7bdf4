package dev.sluice.request;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.sluice.text.Escapes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Runs the scanner over JSON and XML, and holds it to what other parsers find. */
final class Documents {
  static final RequestScanner SCANNER =
      new RequestScanner(
          new ScanKeys(
              List.of(),
              List.of(),
              List.of("/uri", "/jobs/*/uri", "/list/1"),
              List.of("uri", "@target")),
          UTF_8,
          1L << 40);

  private static final JsonMapper FORGIVING =
      JsonMapper.builder().enable(JsonReadFeature.values()).build();

  private Documents() {}

  /** A null type is none. Also checks that no byte is lost. */
  static Set<String> scan(String type, byte[] body, String... encodings)
      throws IOException, UnreadableRequest {
    Set<String> values = new LinkedHashSet<>();
    InputStream in = Scans.trickle(body, 1 + body.length / 3);
    try (Spool spool = new Spool(Scans.BUDGET)) {
      try {
        SCANNER.scanBody(
            new BodyHeaders(type == null ? List.of() : List.of(type), List.of(encodings), -1),
            in,
            spool,
            (key, value) -> values.add(value));
      } finally {
        assertThat(Arrays.mismatch(Scans.replayed(spool, in), body))
            .as("first lost byte")
            .isEqualTo(-1);
      }
    }
    values.remove("");
    return values;
  }

  /** Returns how many names the peers found in a body that Sluice did not refuse. */
  static int check(byte[] body) throws IOException {
    Set<String> theirs = new HashSet<>(inJson(body));
    theirs.addAll(inXml(body));
    theirs.remove("");
    try {
      Set<String> ours = scan(null, body);
      // The parsers disagree on how many replacement characters a bad byte makes, and no name may
      // hold one.
      assertThat(theirs.stream().filter(name -> name.indexOf('\uFFFD') < 0))
          .as(() -> Escapes.terminal(new String(body, ISO_8859_1)))
          .isSubsetOf(ours);
      return theirs.size();
    } catch (UnreadableRequest refused) {
      return 0;
    }
  }

  private static List<String> inJson(byte[] body) {
    try {
      JsonNode top = FORGIVING.readTree(body);
      return Stream.of(top.at("/uri"), top.at("/jobs/0/uri"))
          .filter(JsonNode::isTextual)
          .map(JsonNode::textValue)
          .toList();
    } catch (IOException | RuntimeException invalid) {
      return List.of();
    }
  }

  private static List<String> inXml(byte[] body) {
    try {
      DocumentBuilder parser = DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder();
      parser.setErrorHandler(new DefaultHandler());
      parser.setEntityResolver(
          (publicId, systemId) -> {
            throw new SAXException("nothing is fetched");
          });
      NodeList elements = parser.parse(new ByteArrayInputStream(body)).getElementsByTagName("uri");
      return IntStream.range(0, elements.getLength())
          .mapToObj(i -> elements.item(i).getTextContent().trim())
          .toList();
    } catch (IOException | SAXException | ParserConfigurationException | RuntimeException invalid) {
      return List.of();
    }
  }
}
