package dev.sluice.it.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Result;
import dev.sluice.it.probe.EagerListener;
import dev.sluice.testing.server.Call;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.assertj.core.api.SoftAssertions;

/** Each state in which a listener may leave a body, with the name in each kind of part. */
@UsesSites
class BodyStatesIT {
  private static final String PERMITTED = "/Finance/a";
  private static final String FORBIDDEN = "/Home/x";

  /** As {@link EagerListener} knows them. */
  private static final List<String> STATES =
      List.of("unread", "parameters", "parts", "stream", "start");

  private enum Carrier {
    FORM(null),
    FIELD(""),
    FIELD_WITH_TYPE("\r\nContent-Type: text/plain"),
    FILE("; filename=\"a.txt\""),
    FILE_WITH_EMPTY_NAME("; filename=\"\"");

    private final String restOfHeaders;

    Carrier(String restOfHeaders) {
      this.restOfHeaders = restOfHeaders;
    }

    Call naming(String program, String state, boolean chunked) {
      Call call = Call.post("/reports/secure/parts").as("ann");
      if (!state.equals("unread")) {
        call.header("X-Eager", state);
      }
      if (chunked) {
        call.chunked();
      }
      String part = "--B\r\nContent-Disposition: form-data; name=\"%s\"%s\r\n\r\n%s\r\n";
      return this == FORM
          ? call.form("report=" + program + "&note=1")
          : call.body(
              "multipart/form-data; boundary=B",
              part.formatted("report", restOfHeaders, program)
                  + part.formatted("note", "", "1")
                  + part.formatted("upload", "; filename=\"b.txt\"", "2")
                  + "--B--\r\n");
    }
  }

  @OnEverySite
  void aForbiddenNameRunsInNoStateOfTheBody(Site site) {
    SoftAssertions softly = new SoftAssertions();
    Set<String> runWithoutSluice = new HashSet<>();
    forEachCase(
        (carrier, state, chunked) -> {
          if (site.bare()
              .send(carrier.naming(FORBIDDEN, state, chunked))
              .ran()
              .contains(FORBIDDEN)) {
            runWithoutSluice.add(state);
            runWithoutSluice.add(carrier.name());
          }
          Result result = site.send(carrier.naming(FORBIDDEN, state, chunked));
          softly.check(
              () -> assertThat(result.ran()).as("%s %s %s", carrier, state, chunked).isEmpty());
          softly.check(
              () ->
                  assertThat(result.records())
                      .as("%s %s %s", carrier, state, chunked)
                      .singleElement()
                      .matches(record -> record.path("outcome").asText().equals("refused")));
        });
    softly.assertAll();
    assertThat(runWithoutSluice)
        .containsAll(STATES)
        .contains("FORM", "FIELD", "FIELD_WITH_TYPE", "FILE", "FILE_WITH_EMPTY_NAME");
  }

  @OnEverySite
  void aPermittedNameRunsAsBeforeWhereverItCanBeSeen(Site site) {
    SoftAssertions softly = new SoftAssertions();
    forEachCase(
        (carrier, state, chunked) -> {
          boolean file = carrier.name().startsWith("FILE");
          if (state.equals("unread") || (state.startsWith("par") && !file)) {
            List<String> before = site.bare().send(carrier.naming(PERMITTED, state, chunked)).ran();
            Result result = site.send(carrier.naming(PERMITTED, state, chunked));
            softly.check(
                () ->
                    assertThat(result.ran())
                        .as("%s %s %s: %s", carrier, state, chunked, result)
                        .isEqualTo(before));
          }
        });
    softly.assertAll();
  }

  private interface Case {
    void check(Carrier carrier, String state, boolean chunked);
  }

  private static void forEachCase(Case test) {
    for (Carrier carrier : Carrier.values()) {
      for (String state : STATES) {
        test.check(carrier, state, false);
        test.check(carrier, state, true);
      }
    }
  }
}
