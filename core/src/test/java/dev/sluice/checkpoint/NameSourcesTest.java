package dev.sluice.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.event.Event;
import dev.sluice.event.Field;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Which names each source finds in a request. No name here is beneath a root, so observing lists
 * them all.
 */
class NameSourcesTest {
  @ParameterizedTest(name = "{0} {1}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      {parameter: out}                                  | /x?OUT=/a&out=/b&out=     | /a /b
      {parameter: out, needs: write, at: [/save]}       | /SAVE/now?out=/a          | write:/a
      {parameter: out, at: [/save]}                     | /saved?out=/a             |
      {parameter: out, at: '/save*'}                    | /save.json?out=/a         | /a
      {parameter: out, suffix: .doc}                    | /x?out=/a.doc             | /a.doc
      {parameter: out, suffix: .doc}                    | /x?out=/a.doc.jsp         | malformed_name
      {parameter: out, strip: ['repo:', 'IBFS:']}       | /x?out=IBFS:/a&out=/b     | /a /b
      {parameter: out, strip: 'IBFS:'}                  | /x?out=ibfs:/a            | malformed_name
      {parameter: out, separator: ., base: /pkg}        | /x?out=a.b                | /pkg/a/b
      {parameter: out, reject: '<br>'}                  | /x?out=/a%3CBR%3Eb        | malformed_name
      {parameter: out, when: {parameter: go}}           | /x?out=/a                 |
      {parameter: out, when: {parameter: go}}           | /x?out=/a&go              | /a
      {parameter: out, when: {parameter: go, is: y}}    | /x?out=/a&go=n&go=Y       | /a
      {parameter: out, unless: {parameter: go, is: n}}  | /x?out=/a&go=n            |
      {parameter: out, unless: {parameter: go, is: n}}  | /x?out=/a&go=n&go=y       | /a
      {parameter: out, unless: {parameter: go, is: n}}  | /x?out=/a                 | /a
      {join: [f, i], strip: 'IBFS:'}                    | /x?f=IBFS:/a/&i=b/c       | /a/b/c
      {join: [f, i]}                                    | /x?f=/a&i=/x&f=/b&i=y     | /a/x /a/y /b/x /b/y
      {join: [f, i]}                                    | /x?f=&f=/a&i=/x           | /x /a/x
      {join: [f, i]}                                    | /x?f=/a/                  | /a
      {join: [f, i]}                                    | /x                        |
      {path: '/rest/reports/{name}.*'}                  | /rest/reports/v1.2/a.pdf  | /v1.2/a
      {path: '/rest/reports/{name}.*'}                  | /REST/reports/a.b.pdf/    | /a.b /a
      {path: '/rest/reports/{name}.*'}                  | /rest/reports/a.pdf/more  | /a
      {path: '/rest/reports/{name}.*'}                  | /rest/reportsX/a.pdf      |
      {path: '/repos/{name}/content', separator: ':'}   | /repos/:a:b/content       | /a/b
      {path: '/repos/{name}/content', separator: ':'}   | /repos/a:b/content/x      | /a/b
      {path: '/repos/{name}/content'}                   | /repos/a/content/content  | /a/content /a
      {path: '/repos/{name}/content'}                   | /repos/a/contents         |
      {path: '/v*/run-{name}', base: /jobs}             | /v2/run-a                 | /jobs/a
      {path: '/v*/run-{name}'}                          | /v2/run-a/run-b           | /a/run-b
      """)
  void inAUrl(String source, String target, String names) throws IOException {
    assertThat(found(observing("names: [" + source + "]", "GET " + target)))
        .isEqualTo(Objects.toString(names, ""));
  }

  @Test
  void aJoinWaitsForThePartThatIsInTheBody() throws IOException {
    assertThat(found(observing("names: [{join: [f, i]}]", "POST /x?i=b").form("f=/a")))
        .isEqualTo("/a/b");
  }

  @Test
  void tooManyCombinationsAreRefused() throws IOException {
    String query =
        IntStream.range(0, 17)
            .mapToObj(i -> "f=/" + i + "&i=" + i)
            .collect(Collectors.joining("&"));
    assertThat(found(observing("names: [{join: [f, i]}]", "GET /x?" + query)))
        .isEqualTo("too_large");
  }

  @Test
  void aLongPartIsNotMultipliedByManyShortOnes() throws IOException {
    String items = IntStream.range(0, 200).mapToObj(i -> "&i=" + i).collect(Collectors.joining());
    assertThat(found(observing("names: [{join: [f, i]}]", "GET /x?f=/" + "a".repeat(2000) + items)))
        .isEqualTo("too_large");
  }

  @Test
  void eachValueOfAHeaderCountsAndEachItemOfAList() throws IOException {
    assertThat(
            found(
                observing("names: [{header: X-Report}]", "GET /x")
                    .header("x-report", "/a")
                    .header("X-Report", "/b,/c")))
        .isEqualTo("/a /b,/c /b /c");
  }

  @Test
  void aSourceAppliesWhereTheRequestIsForwardedTo() throws IOException {
    FakeRequest request =
        new FakeRequest("names: [{parameter: out, needs: write, at: [/save]}]", "POST /other")
            .as("ann")
            .form("out=/Fin/a");
    assertThat(request.enter()).isEqualTo(FakeRequest.Passage.PROCEED);
    assertThat(request.dispatch(Dispatch.Kind.INTERNAL, "/save", "ann"))
        .isEqualTo(FakeRequest.Passage.STOP);
    assertThat(request.summaries()).containsExactly("refused folder_denied write /Fin/a");
  }

  @Test
  void aDocumentThatCannotBeReadRefusesOnlyWhereItsSourceApplies() throws IOException {
    String keys = "names: [{json: /uri, at: [/jobs]}]";
    assertThat(found(observing(keys, "POST /jobs").body("application/json", "{uri: '/a'}")))
        .isEqualTo("unreadable_request");
    assertThat(found(observing(keys, "POST /notes").body("application/json", "{uri: '/a'}")))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "adhoc, true",
    "ADHOC=1, true",
    "x=1;%61dhoc=%zz, true",
    "redirect:http://x=1, true",
    "Redirect%3A, true",
    "adhoc2=1, false",
    "redirect=1, false",
    "x=adhoc, false"
  })
  void aForbiddenKeyRefusesWhateverItsValue(String form, boolean refused) throws IOException {
    String keys = "parameters: [p], forbid: [adhoc, 'redirect:*']";
    String expected = refused ? "forbidden_parameter" : "";
    assertThat(found(observing(keys, "GET /x?" + form))).isEqualTo(expected);
    assertThat(found(observing(keys, "POST /x").form(form))).isEqualTo(expected);
  }

  @Test
  void aForbiddenPrefixCountsHoweverLongTheKeyAndInAPart() throws IOException {
    String keys = "parameters: [p], forbid: ['redirect:*']";
    String part =
        "--B\r\nContent-Disposition: form-data; name=\"redirect:${x}\"\r\n\r\n\r\n--B--\r\n";
    assertThat(found(observing(keys, "POST /x").form("redirect:" + "x".repeat(5000))))
        .isEqualTo("forbidden_parameter");
    assertThat(found(observing(keys, "POST /x").body("multipart/form-data; boundary=B", part)))
        .isEqualTo("forbidden_parameter");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      sas9      | /do?_program=SBIP://METASERVER/a/b(StoredProcess)&_report=/c | /a/b /c
      sas9      | /do?_program=replay&_sessionid=1                             |
      sas9      | /do?_program=replay&_sessionid=+                             | malformed_name
      sas9      | /do?_job=A5&_reportid=                                       | opaque_name
      sas9-rest | /rest/storedProcesses/a(StoredProcess)                       | /a
      sas9-rest | /json/storedProcesses/a/b                                    | /a/b
      sas9-rest | /rest/storedProcesses/a(storedprocess)/dataTargets/_WEBOUT   | /a(storedprocess)/dataTargets/_WEBOUT /a
      sas9-rest | /json/storedProcesses/a(StoredProcess)/outputParameters/x    | /a(StoredProcess)/outputParameters/x /a
      sas9-rest | /services/a                                                  | unnamed_request
      birt      | /run?__report=a/b.rptdesign                                  | /a/b.rptdesign
      birt      | /run?__report=a%26%2347;b                                    | malformed_name
      birt      | /output/a.rptdocument                                        | /output/a.rptdocument
      birt      | /webcontent/birt/styles/style.css                            |
      """)
  void inABundledProfile(String profile, String target, String names) throws IOException {
    assertThat(found(observing("profile: " + profile, "GET " + target)))
        .isEqualTo(Objects.toString(names, ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      <Operator>GetPage</Operator>                                     | /a.rptdocument
      <Operator>ChangeParameter</Operator>                             | /a.rptdocument write:/a.rptdocument
      <Operator>GetPage</Operator><Operator>ChangeParameter</Operator> | /a.rptdocument write:/a.rptdocument
      <Operator href='#x'>GetPage</Operator>                           | /a.rptdocument write:/a.rptdocument
      <Operator>GetPage</Operator><broken>                             | /a.rptdocument write:/a.rptdocument
      <other/>                                                         | /a.rptdocument write:/a.rptdocument
      """)
  void onlySoapThatReadsADocumentNeedsNoWrite(String xml, String names) throws IOException {
    FakeRequest request =
        observing("profile: birt", "POST /frameset?__document=a.rptdocument")
            .header("Request-Type", "SOAP")
            .body("text/xml", "<e>" + xml + "</e>");
    assertThat(found(request)).isEqualTo(names);
  }

  private static FakeRequest observing(String keys, String line) {
    return new FakeRequest(keys + ", mode: observe", line).as("ann");
  }

  /**
   * Each name, after its permission if that is write; or the reason, if it is not refused for its
   * place.
   */
  private static String found(FakeRequest request) throws IOException {
    request.enter();
    request.guarded.finish(200);
    List<String> found = new ArrayList<>();
    for (Event record : request.records) {
      String reason = record.get(Field.REASON);
      found.add(
          reason.equals("outside_roots")
              ? named(record.get(Field.PERMISSION), record.get(Field.PROGRAM))
              : reason);
      String[] permissions =
          record
              .extras()
              .getOrDefault("also_permissions", "read ".repeat(16))
              .toString()
              .split(" ");
      for (int i = 0; i < record.also().size(); i++) {
        found.add(named(permissions[i], record.also().get(i)));
      }
    }
    return String.join(" ", found);
  }

  private static String named(String permission, String name) {
    return permission.equals("write") ? "write:" + name : name;
  }
}
