package dev.sluice.checkpoint;

import static dev.sluice.checkpoint.Dispatch.Kind.ERROR_PAGE;
import static dev.sluice.checkpoint.Dispatch.Kind.INTERNAL;
import static dev.sluice.checkpoint.FakeRequest.Passage.PROCEED;
import static dev.sluice.checkpoint.FakeRequest.Passage.STOP;
import static dev.sluice.checkpoint.FakeRequest.Passage.WITHHOLD_NAMES;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.finder.HiddenFields;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Dispatches to pages, and requests that never came by the entry. */
class PagesTest {
  private static final String LATE = "parameters: [p], identity: application, open: [/login]";

  @ParameterizedTest
  @CsvSource({
    "INTERNAL, /login, , WITHHOLD_NAMES",
    "INTERNAL, /other, , STOP",
    "LOGIN_PAGE, /other, , WITHHOLD_NAMES",
    "ERROR_PAGE, /other, , WITHHOLD_NAMES",
    "ERROR_PAGE, /other, ann, PROCEED",
    "INTERNAL, /login, ann, PROCEED"
  })
  void aPageIsShownNoNameThatWaitsForItsUser(
      Dispatch.Kind kind, String page, String user, FakeRequest.Passage passage)
      throws IOException {
    FakeRequest request = new FakeRequest(LATE, "GET /run?p=/Fin/a");
    request.enter();

    assertThat(request.dispatch(kind, page, user)).isEqualTo(passage);
    request.guarded.finish(200);
    assertThat(request.records).isEmpty();
  }

  @Test
  void afterOnePageAnyOtherIsShownNoNameEither() throws IOException {
    FakeRequest request = new FakeRequest(LATE, "GET /run?p=/Fin/a");
    request.enter();
    request.dispatch(INTERNAL, "/login", null);

    assertThat(request.dispatch(INTERNAL, "/footer", null)).isEqualTo(WITHHOLD_NAMES);
  }

  @Test
  void withNoNameThereIsNothingToWithhold() throws IOException {
    FakeRequest request = new FakeRequest(LATE, "GET /run");
    request.enter();

    assertThat(request.dispatch(ERROR_PAGE, "/error", null)).isEqualTo(PROCEED);
    request.guarded.finish(200);
    assertThat(request.ends).containsExactly(false);
    assertThat(request.counted).isEmpty();
  }

  @Test
  void aPageSeesWhatItsOwnDispatchNamesIfThatIsPermitted() throws IOException {
    FakeRequest request =
        new FakeRequest(
            "parameters: [p], names: [{header: X-P}], authorize: false", "GET /run?p=/Fin/a");

    assertThat(request.dispatch(ERROR_PAGE, "/error?p=/Fin/own", null)).isEqualTo(WITHHOLD_NAMES);

    HiddenFields hidden = request.hidden;
    assertThat(
            List.of(
                hidden.hidesParameter("p", "/Fin/a"),
                hidden.hidesQuery("x=1&p=/Fin/a"),
                hidden.hidesQuery("p=%zz"),
                hidden.hidesHeader("x-p")))
        .containsOnly(true);
    assertThat(
            List.of(
                hidden.hidesParameter("p", "/Fin/own"),
                hidden.hidesParameter("x", "1"),
                hidden.hidesQuery("p=/Fin/own"),
                hidden.hidesHeader("Accept")))
        .containsOnly(false);
  }

  @ParameterizedTest
  @CsvSource({
    "/run?p=/Home/x, /error, outside_roots read /Home/x",
    "/run, /error?p=/Fin/a, not_authenticated read /Fin/a"
  })
  void aRequestThatTheContainerTurnedAwayIsStillRefusedForItsNames(
      String target, String page, String refusal) throws IOException {
    FakeRequest request = new FakeRequest("parameters: [p]", "GET " + target);

    assertThat(request.dispatch(ERROR_PAGE, page, null)).isEqualTo(STOP);
    assertThat(request.summaries()).containsExactly("refused " + refusal);
  }

  @ParameterizedTest
  @CsvSource({"LOGIN_PAGE, WITHHOLD_NAMES", "ERROR_PAGE, STOP"})
  void onlyTheContainersLoginPageIsNoNameItself(Dispatch.Kind kind, FakeRequest.Passage passage)
      throws IOException {
    assertThat(new FakeRequest("path: /", "GET /Fin/a").dispatch(kind, "/login", null))
        .isEqualTo(passage);
  }

  @ParameterizedTest
  @CsvSource({"ERROR_PAGE, PROCEED", "INTERNAL, STOP"})
  void anErrorPageIsOnlyReadWhateverTheMethod(Dispatch.Kind kind, FakeRequest.Passage passage)
      throws IOException {
    FakeRequest request = new FakeRequest("path: /dav", "PUT /other").as("ann");
    request.enter();

    assertThat(request.dispatch(kind, "/dav/Fin/a", "ann")).isEqualTo(passage);
  }

  @ParameterizedTest
  @CsvSource({
    "INTERNAL, /Home/path?p=/Home/query, x=1, /Home/query",
    "INTERNAL, /Home/path, p=/Home/body, /Home/body",
    "REQUEST, /Home/path, x=1, /Home/path"
  })
  void aRequestFromAnotherApplicationIsSearchedWhereItArrives(
      Dispatch.Kind kind, String target, String form, String name) throws IOException {
    FakeRequest request =
        new FakeRequest("path: /, parameters: [p], open: [/run]", "POST " + target)
            .as("ann")
            .form(form);

    assertThat(request.dispatch(kind, "/run", "ann")).isEqualTo(STOP);
    assertThat(request.summaries()).containsExactly("refused outside_roots read " + name);
  }

  @Test
  void aBodyThatBreaksOffAfterADispatchRunsNothing() throws IOException {
    FakeRequest request =
        new FakeRequest("parameters: [p]", "POST /run").as("ann").form("p=/Fin/a");
    request.breaksOff = true;

    assertThat(request.dispatch(INTERNAL, "/run", "ann")).isEqualTo(STOP);
    assertThat(request.status).isEqualTo(400);
  }

  @ParameterizedTest
  @CsvSource({
    "OPTIONS, Origin Access-Control-Request-Method, WITHHOLD_NAMES",
    "OPTIONS, Origin, STOP",
    "OPTIONS, Access-Control-Request-Method, STOP",
    "GET, Origin Access-Control-Request-Method, STOP"
  })
  void aPreflightHasItsMethodAndBothItsHeaders(
      String method, String headers, FakeRequest.Passage passage) throws IOException {
    FakeRequest request = new FakeRequest("parameters: [p]", method + " /run?p=/Home/x");
    Stream.of(headers.split(" ")).forEach(header -> request.header(header, "x"));

    assertThat(request.enter()).isEqualTo(passage);
  }

  @Test
  void aPreflightThatReachesAServletMustNameAProgramWhereAllMust() throws IOException {
    FakeRequest request =
        new FakeRequest("parameters: [p], unnamed: refuse", "OPTIONS /run")
            .header("Origin", "x")
            .header("Access-Control-Request-Method", "PUT");

    assertThat(List.of(request.enter(), request.reachServlet(null)))
        .containsExactly(WITHHOLD_NAMES, STOP);
    assertThat(request.summaries()).containsExactly("refused unnamed_request");
  }
}
