package dev.sluice.checkpoint;

import static dev.sluice.checkpoint.Dispatch.Kind.INTERNAL;
import static dev.sluice.checkpoint.FakeRequest.Passage.PROCEED;
import static dev.sluice.checkpoint.FakeRequest.Passage.STOP;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.finder.NameFinder;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The encodings, spellings and limits of names in a URL and in headers. */
class SearchTest {
  private static final String RULES =
      "default: {read: {grant: [PUBLIC]}}\nfolders: {/Fin/café: {read: {deny: [PUBLIC]}}}";

  @ParameterizedTest
  @CsvSource({
    "ISO-8859-1, , caf%E9, folder_denied", ", , caf%C3%A9, folder_denied", ", UTF-8, a, ''",
        ", nonsense, a, ''",
    ", windows-1252, a%C2%81, malformed_name", ", IBM037, a, unreadable_request",
        "UTF-8, IBM037, a, ''", "UTF-8, , %zz, unreadable_request"
  })
  void aQueryIsReadInEachEncodingThatTheContainerMightUse(
      String charset, String declared, String name, String reason) throws IOException {
    FakeRequest request =
        new FakeRequest(FakeRequest.app("parameters: [p]", RULES), "GET /run?p=/Fin/" + name)
            .as("ann");
    request.queryCharset = charset == null ? null : Charset.forName(charset);
    request.bodyEncoding = declared;

    assertThat(request.enter()).isEqualTo(reason.isEmpty() ? PROCEED : STOP);
  }

  @ParameterizedTest
  @CsvSource({"café, STOP", "cafÃ©, STOP", "cafe, PROCEED", "caf€, PROCEED"})
  void aHeaderIsReadAsLatin1AndAsUtf8(String name, FakeRequest.Passage passage) throws IOException {
    FakeRequest request =
        new FakeRequest(
                FakeRequest.app(
                    "parameters: [p], names: [{header: X-A}, {header: X-B, needs: read}]", RULES),
                "GET /run")
            .as("ann");

    assertThat(request.header("X-B", "/Fin/" + name).enter()).isEqualTo(passage);
  }

  @ParameterizedTest
  @CsvSource({"256, PROCEED", "257, STOP"})
  void eachPartOfARequestHoldsAtMost256Names(int count, FakeRequest.Passage passage)
      throws IOException {
    List<String> names = IntStream.range(0, count).mapToObj(i -> "/Fin/" + i).toList();
    String pairs = "p=" + String.join("&p=", names);
    String others = IntStream.range(0, 200).mapToObj(i -> "p=/Fin/x" + i).collect(joining("&"));
    FakeRequest inHeaders =
        new FakeRequest("parameters: [p], names: [{header: X-A}]", "GET /run?" + others).as("ann");
    names.forEach(name -> inHeaders.header("X-A", name));
    FakeRequest dispatched = new FakeRequest("parameters: [p]", "GET /run?" + others).as("ann");
    dispatched.enter();

    assertThat(
            List.of(
                new FakeRequest("parameters: [p]", "GET /run?" + pairs).as("ann").enter(),
                new FakeRequest("parameters: [p]", "POST /run?" + others)
                    .as("ann")
                    .form(pairs)
                    .enter(),
                new FakeRequest("names: [{header: X-A}]", "GET /run")
                    .as("ann")
                    .header("X-A", "/Fin/a" + ",b".repeat(count - 1))
                    .enter(),
                new FakeRequest("names: [{path: '/r/{name}/x'}]", "GET /r/Fin" + "/x".repeat(count))
                    .as("ann")
                    .enter(),
                new FakeRequest("names: [{join: [p, q]}]", "GET /run?" + pairs).as("ann").enter(),
                inHeaders.enter(),
                dispatched.dispatch(INTERNAL, "/run?" + pairs, "ann")))
        .containsOnly(passage);
  }

  @ParameterizedTest
  @CsvSource({"4096, PROCEED", "4097, STOP"})
  void aPathThatWouldTakeLongToMatchIsRefused(int length, FakeRequest.Passage passage)
      throws IOException {
    assertThat(
            new FakeRequest("names: [{path: '/r/{name}'}]", "GET /" + "x".repeat(length - 1))
                .enter())
        .isEqualTo(passage);
  }

  @ParameterizedTest
  @CsvSource({
    "/run, STOP",
    "/login, PROCEED",
    "/run?_program=replay&_sessionid=1, PROCEED",
    "/run?_program=replay, STOP"
  })
  void whereAllMustNameAProgramOnlyOpenPathsAndReplaysNeedNot(
      String target, FakeRequest.Passage passage) throws IOException {
    assertThat(
            new FakeRequest("profile: sas9, unnamed: refuse, open: [/login]", "GET " + target)
                .enter())
        .isEqualTo(passage);
  }

  @ParameterizedTest
  @CsvSource({
    "plain, /dav/, STOP",
    "sas, /dav/, PROCEED",
    "sas, /dav/Fin/plans(StoredProcess), STOP",
    "plain, /dav/Fin/plans(StoredProcess), PROCEED"
  })
  void aPathIsSpeltInTheAppsDialect(String dialect, String path, FakeRequest.Passage passage)
      throws IOException {
    assertThat(new FakeRequest("path: /dav, dialect: " + dialect, "GET " + path).as("bob").enter())
        .isEqualTo(passage);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      profile: sas9                              | SBIP://METASERVER/a(StoredProcess) | /a
      profile: sas9                              | /a(StoredProcess)                  | /a
      parameters: [p], base: /Fin                | a                                  | /Fin/a
      parameters: [p], base: /Fin                | /a                                 | /a
      parameters: [p], base: /Fin, strip: /srv/  | /srv/a                             | /Fin/a
      names: [{parameter: p, strip: 'repo:'}]    | repo:/a                            | /a
      parameters: [p]                            | a                                  | a
      """)
  void whatSomeoneTypesIsReadAsASourceWould(String keys, String typed, String name) {
    assertThat(NameFinder.nameOf(FakeRequest.app(keys, "").settings(), typed)).isEqualTo(name);
  }
}
