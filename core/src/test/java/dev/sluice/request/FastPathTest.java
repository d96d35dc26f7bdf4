package dev.sluice.request;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The fast path takes what clients send, and finds in it exactly what the general scan finds. */
class FastPathTest {
  private static final int MUTANTS = 6000;
  private static final String FORM =
      "a=1&_program=%2FFin%2fa+b&&flag&action:go=x&TASK=/b&x=%ff&task";
  private static final String JSON =
      Scans.in(
          "UTF-8",
          """
      {"a":[-0.5e+3,10,true,false,null,{},[],"é\\u00e9\\n\\""], "URI" : ["/a",null],
       "jobs":[{"uri":"/b","n":1},{"x":{"uri":"/no"}}],"list":["/no","/c"]}
      """);
  private static final List<String> PIECES =
      List.of(
          "\r",
          "\n",
          "\r\n",
          "\t",
          " ",
          "\0",
          "\u001b",
          "\u007f",
          "\u00c3",
          "\u00ff",
          "\"",
          "\\",
          "\\u0069",
          "-",
          "--",
          "%",
          "%5f",
          "%0a",
          "%C3%A9",
          "+",
          "&",
          ";",
          "=",
          ":",
          ",",
          ".",
          "/",
          "{",
          "}",
          "[",
          "]",
          "0",
          "e",
          "null",
          "task",
          "&task=/x",
          ";task=/x",
          "_charset_",
          "&_charset_=utf-16",
          "; name=task",
          "; charset=utf-16",
          "Multipart/x; boundary=C;",
          "\r\nContent-Type: a/b",
          "\r\nContent-Transfer-Encoding: base64",
          "\r\n--B",
          "\n--B",
          "\r--B",
          "--B",
          "\r\n--B--",
          "\"uri\":\"/x\",",
          "{\"uri\":1}");

  @Test
  void onQueriesAndForms() throws IOException {
    checkMutantsOf(
        FORM,
        (form, random) ->
            FastPaths.checkQuery(form)
                & FastPaths.checkBody(
                    Scans.FORM + "; charset=UTF-8", form, 1 + random.nextInt(200)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"B", "----WebKitFormBoundaryB", "-----"})
  void onMultipartBodies(String boundary) throws IOException {
    String parts =
        Scans.field("_debug", "")
            + Scans.field("_program", "/Fin/a")
            + Scans.part(
                "Content-Disposition: form-data; name=\"f\"; filename=\"a b.csv\"\r\nContent-Type: text/csv;charset=utf-8",
                "1,-2\r\n--\r\n-B\r\nx--B\u00ff\r\n")
            + Scans.field("Task", "/b")
            + "--B--\r\n";
    checkMutantsOf(
        parts,
        (body, random) ->
            FastPaths.checkBody(
                FastMultipart.TYPE + boundary,
                body.replace("--B", "--" + boundary),
                1 + random.nextInt(900)));
  }

  @Test
  void onJson() throws IOException {
    checkMutantsOf(
        JSON, (json, random) -> FastPaths.checkBody(FastPaths.JSON, json, 1 + random.nextInt(300)));
  }

  @Test
  void onJsonThatIsLargerThanTheWindow() throws Exception {
    Random random = new Random(1);
    for (int i = 0; i < 60; i++) {
      String text = "\"" + "x\\u00e9\\\\".repeat(random.nextInt(20_000)) + "\"";
      String rows = (JSON + ",").repeat(random.nextInt(600));
      String json = "{\"file\":" + text + ",\"rows\":[" + rows + "1],\"uri\":\"/last\"}";
      int bytesPerRead = 1 + random.nextInt(70_000);
      List<String> found = new ArrayList<>();
      Window in = new Window(Scans.trickle(Scans.bytes(json), bytesPerRead)::read, -1);

      assertThat(
              new FastJson(
                      JsonPointer.all(List.of("/uri"), 0), in, (key, value) -> found.add(value))
                  .scan())
          .isTrue();
      assertThat(found).containsExactly("/last");
      FastPaths.checkBody(FastPaths.JSON, mutant(json, random), bytesPerRead);
    }
  }

  @Test
  void leavesToTheGeneralScanWhatPassesALimit() throws IOException {
    String longText = "a".repeat(17_000);
    String file = "Content-Disposition: form-data; name=\"f\"; filename=\"" + longText + "\"";

    assertThat(FastPaths.checkQuery("task=" + longText)).isFalse();
    assertThat(FastPaths.checkQuery(longText + "=1")).isFalse();
    assertThat(
            FastPaths.checkBody(Scans.MULTIPART, Scans.field("task", longText) + "--B--", 99_999))
        .isFalse();
    assertThat(FastPaths.checkBody(Scans.MULTIPART, Scans.part(file, "") + "--B--", 99_999))
        .isFalse();
    for (String json :
        List.of(
            "{\"uri\":\"" + longText + "\"}",
            "[".repeat(1001) + "]".repeat(1001),
            "{\"a\":{\"" + longText.repeat(4) + "\":1}}",
            "{\"a\":" + "1".repeat(70_000) + "}")) {
      assertThat(FastPaths.checkBody(FastPaths.JSON, json, 99_999)).isFalse();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "; charset=utf-16",
        "; charset=utf-8; charset=ibm037",
        ", multipart/form-data; boundary=B"
      })
  void leavesAnUnusualTypeToTheGeneralScan(String suffix) throws IOException {
    assertThat(FastPaths.checkBody(Scans.FORM + suffix, FORM, 999)).isFalse();
    assertThat(FastPaths.checkBody(FastPaths.JSON + suffix, JSON, 999)).isFalse();
  }

  private interface Check {
    boolean accepts(String input, Random random) throws IOException;
  }

  private static void checkMutantsOf(String usual, Check check) throws IOException {
    Random random = new Random(1);
    assertThat(check.accepts(usual, random)).as("the usual input is accepted").isTrue();
    int accepted = 0;
    for (int i = 0; i < MUTANTS; i++) {
      accepted += check.accepts(mutant(usual, random), random) ? 1 : 0;
    }
    assertThat(accepted).as("mutants accepted").isBetween(MUTANTS / 50, MUTANTS * 9 / 10);
  }

  private static String mutant(String usual, Random random) {
    StringBuilder text = new StringBuilder(usual);
    for (int changes = 1 + random.nextInt(2); changes > 0; changes--) {
      int at = random.nextInt(text.length() + 1);
      int removed = random.nextBoolean() ? 0 : 1 + random.nextInt(random.nextInt(8) == 0 ? 50 : 2);
      text.replace(
          at,
          at + removed,
          random.nextInt(5) == 0 ? "" : PIECES.get(random.nextInt(PIECES.size())));
    }
    return text.toString();
  }
}
