package dev.sluice.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What each method asks of its path and of its {@code Destination}. */
class WebDavTest {
  private static final String RULES =
      """
      default: {read: {grant: [PUBLIC]}, write: {grant: [PUBLIC]}}
      folders:
        /Fin/shelf/secret: {read: {deny: [PUBLIC]}}
        /Fin/lib/frozen: {write: {deny: [PUBLIC]}}
      """;

  @ParameterizedTest(name = "{0} {1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      GET /dav/Fin/shelf             |                                             |
      GET /dav/Fin/lib/frozen        | Destination: /elsewhere                     |
      GET /dav                       |                                             | outside_roots read /
      GET /dav/css/a                 |                                             |
      GET /DAV/Fin/a                 |                                             | malformed_name read /DAV/Fin/a
      GET /other                     |                                             |
      PUT /other                     |                                             |
      PUT /dav/Fin/lib/frozen        |                                             | folder_denied write /Fin/lib/frozen
      DELETE /dav/Fin/lib            |                                             | folder_denied write /Fin/lib
      DELETE /dav/Fin/shelf          |                                             |
      DELETE /                       |                                             | outside_roots write /
      PROPPATCH /dav/Fin/lib         |                                             |
      POST /dav/Fin/lib              | X-HTTP-Method-Override: delete              | folder_denied write /Fin/lib
      PROPFIND /dav/Fin/shelf        | Depth: 1                                    |
      PROPFIND /dav/Fin/shelf        | Depth: 0                                    |
      PROPFIND /dav/Fin/shelf        | Depth: infinity                             | folder_denied read /Fin/shelf
      PROPFIND /dav/Fin/shelf        |                                             | folder_denied read /Fin/shelf
      PROPFIND /                     |                                             | outside_roots read /
      PROPFIND /                     | Depth: 1                                    |
      MOVE /dav/Fin/a                | Destination: /app/dav/Fin/b                 |
      MOVE /dav/Fin/a                | Destination: HTTPS://[::1]:8/app/dav/Fin/b  |
      MOVE /dav/Fin/shelf            | Destination: /app/dav/Fin/b                 | folder_denied read /Fin/shelf
      move /dav/Fin/shelf            | Destination: /app/dav/Fin/b                 | folder_denied read /Fin/shelf
      MOVE /dav/Fin/lib              | Destination: /app/dav/Fin/b                 | folder_denied write /Fin/lib
      COPY /dav/Fin/lib              | Destination: /app/dav/Fin/b                 |
      COPY /dav/Fin/shelf            | Destination: /app/dav/Fin/b                 | folder_denied read /Fin/shelf
      MOVE /dav/Fin/a                | Destination: /app/dav/Fin/lib               | folder_denied write /Fin/lib
      MOVE /dav/Fin/a                | Destination: /app/dav/Fin/lib/%66rozen/a+b  | folder_denied write /Fin/lib/frozen/a+b
      MOVE /dav/Fin/a                | Destination: /app/dav/Home/a                | outside_roots write /Home/a
      MOVE /dav/Fin/a                | Destination: /app/other                     | outside_roots write /other
      MOVE /other                    | Destination: /app/else                      |
      MOVE /other                    | Destination: /app/                          | outside_roots write /
      MOVE /other                    | Destination: /app/DAV/Fin/a                 | outside_roots write /DAV/Fin/a
      MOVE /dav/Fin/a                | Destination: /apple/dav/Fin/b               | malformed_name write /apple/dav/Fin/b
      MOVE /dav/Fin/a                | Destination: /app/dav/Fin/x/../lib          | malformed_name write /app/dav/Fin/x/../lib
      MOVE /dav/Fin/a                | Destination: /app/dav/Fin%2Flib             | malformed_name write /app/dav/Fin%2Flib
      MOVE /dav/Fin/a                | Destination: /app/dav/Fin/%zz               | malformed_name write /app/dav/Fin/%zz
      MOVE /dav/Fin/a                | Destination: /app/dav/Fin/%ff               | malformed_name write /app/dav/Fin/%ff
      MOVE /dav/Fin/a                | Destination: http://a:pw@h/app/dav/Fin/b;id | malformed_name write /app/dav/Fin/b
      MOVE /dav/Fin/a                | Destination: b                              | malformed_name write b
      """)
  void aRequestNeedsWhatItWouldTouch(String line, String header, String refusal)
      throws IOException {
    FakeRequest request =
        new FakeRequest(FakeRequest.app("path: /dav, open: [/dav/css]", RULES), line).as("ann");
    if (header != null) {
      request.header(header.split(": ")[0], header.split(": ")[1]);
    }

    assertThat(request.enter())
        .isEqualTo(refusal == null ? FakeRequest.Passage.PROCEED : FakeRequest.Passage.STOP);
    assertThat(request.summaries().stream().map(summary -> summary.replaceFirst(" \\+.*", "")))
        .containsExactlyElementsOf(refusal == null ? List.of() : List.of("refused " + refusal));
  }

  @ParameterizedTest
  @CsvSource({"POST, , 0", "POST, PUT, 403", "PUT, , 403"})
  void onlyAPlainPostToTheBarePrefixLeavesItsNamesToTheBody(
      String method, String override, int status) throws IOException {
    FakeRequest request =
        new FakeRequest("path: /dav, parameters: [p]", method + " /dav").as("ada").form("p=/Fin/a");
    if (override != null) {
      request.header("X-HTTP-Method", override);
    }

    request.enter();

    assertThat(request.status).isEqualTo(status);
  }
}
