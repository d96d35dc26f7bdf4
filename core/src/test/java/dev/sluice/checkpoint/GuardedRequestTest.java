package dev.sluice.checkpoint;

import static dev.sluice.checkpoint.FakeRequest.Passage.PROCEED;
import static dev.sluice.checkpoint.FakeRequest.Passage.STOP;
import static dev.sluice.checkpoint.FakeRequest.Passage.WITHHOLD_NAMES;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.event.Event;
import dev.sluice.event.Field;
import dev.sluice.event.Outcome;
import dev.sluice.finder.HiddenFields;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The steps at each checkpoint: find, decide, record, answer. */
class GuardedRequestTest {
  private static final String PLAIN = "parameters: [p]";
  private static final String LATE = "parameters: [p], identity: application, open: [/login]";
  private static final String RUNNER = "entrypoints: [{class: a.Runner, method: run}]";

  @Test
  void aPermittedRequestLeavesNoTraceButItsCount() throws IOException {
    FakeRequest request = new FakeRequest(PLAIN, "GET /run?p=/Fin/plans/a").as("ann");
    assertThat(List.of(request.enter(), request.reachServlet("ann"))).containsOnly(PROCEED);
    request.guarded.finish(200);
    assertThat(request.records).isEmpty();
    assertThat(request.counted).containsExactly(Outcome.ALLOWED);
  }

  @Test
  void aRefusalIsRecordedOnceBeforeTheBodyIsReadAndStopsEveryLaterCheckpoint() throws IOException {
    FakeRequest request = new FakeRequest(PLAIN, "POST /run?p=/Home/x").as("ann").form("p=/Fin/a");
    assertThat(
            List.of(request.enter(), request.dispatch(Dispatch.Kind.ERROR_PAGE, "/error", "ann")))
        .containsOnly(STOP);
    assertThat(request.summaries()).containsExactly("refused outside_roots read /Home/x");
    assertThat(request.answerHeaders).containsEntry("X-Sluice-Incident", "incident-1");
    assertThat(request.bodyRead).isFalse();
  }

  @Test
  void anAnonymousCallerIsChallengedAndThe401PageSeesNoName() throws IOException {
    FakeRequest request = new FakeRequest(PLAIN, "GET /run?p=/Fin/a");
    assertThat(request.enter()).isEqualTo(STOP);
    assertThat(request.dispatch(Dispatch.Kind.ERROR_PAGE, "/401", null)).isEqualTo(WITHHOLD_NAMES);
    assertThat(request.hidden.hidesParameter("P", "/Fin/a")).isTrue();
    assertThat(request.logins).isOne();
    assertThat(request.records).isEmpty();
  }

  @Test
  void whatWasPermittedToOneUserIsJudgedAgainForAnother() throws IOException {
    FakeRequest request = new FakeRequest(LATE, "GET /run?p=/Fin/plans/a");
    assertThat(List.of(request.enter(), request.reachServlet("ann"))).containsOnly(PROCEED);
    assertThat(request.dispatch(Dispatch.Kind.INTERNAL, "/run", "bob")).isEqualTo(STOP);
    assertThat(request.summaries()).containsExactly("refused folder_denied read /Fin/plans/a");
  }

  @Test
  void aRefusalAfterAFilterTookTheRequestOverSaysThatTheProgramMayHaveRun() throws IOException {
    FakeRequest request = new FakeRequest(LATE, "GET /run?p=/Fin/plans/a");
    request.enter();
    assertThat(request.dispatch(Dispatch.Kind.INTERNAL, "/view.jsp", "bob")).isEqualTo(STOP);
    assertThat(request.summaries())
        .containsExactly("unchecked read /Fin/plans/a", "refused folder_denied read /Fin/plans/a");
    assertThat(request.records.get(1).get(Field.DETAIL)).contains("may already have run");
  }

  @Test
  void aRefusalAfterTheFiltersSaysSoAndHasTheAddressThatTheyShow() throws IOException {
    FakeRequest request = new FakeRequest(LATE, "GET /run?p=/Fin/plans/a");
    request.enter();
    request.guarded.execute(
        request.app,
        new Target(Dispatch.Kind.REQUEST, "/run", request.query(), "bob", "198.51.100.7"));
    assertThat(request.records)
        .singleElement()
        .satisfies(
            record -> {
              assertThat(record.get(Field.CLIENT)).isEqualTo("198.51.100.7");
              assertThat(record.get(Field.DETAIL)).contains("after the application's filters");
            });
  }

  @ParameterizedTest
  @CsvSource({"200, 1", "500, 1", "302, 0", "403, 0"})
  void aNameThatNoCheckpointJudgedIsUncheckedUnlessTheCallerWasTurnedAway(int status, int records)
      throws IOException {
    FakeRequest request = new FakeRequest(LATE, "GET /run?p=/Fin/a");
    request.enter();
    request.guarded.finish(status);
    assertThat(request.records)
        .hasSize(records)
        .allMatch(record -> record.name().equals(Event.UNCHECKED));
  }

  @Test
  void observingRecordsEveryNameThatWouldBeRefusedWithItsPermission() throws IOException {
    FakeRequest request =
        new FakeRequest(
                "mode: observe, path: /, names: [{parameter: out, needs: write}]",
                "POST /Fin/plans/page")
            .as("bob")
            .form("out=/Fin/b");
    assertThat(
            List.of(
                request.enter(),
                request.reachServlet("bob"),
                request.dispatch(Dispatch.Kind.INTERNAL, "/WEB-INF/view.jsp", "bob")))
        .containsOnly(PROCEED);
    request.guarded.finish(200);
    assertThat(request.summaries())
        .containsExactly(
            "would_refuse folder_denied read /Fin/plans/page +/Fin/b",
            "would_refuse outside_roots read /WEB-INF/view.jsp");
    assertThat(request.records.get(0).extras()).containsEntry("also_permissions", "write");
    assertThat(request.counted).containsExactly(Outcome.WOULD_REFUSE);
    assertThat(request.status).isZero();
  }

  @Test
  void aRefusalHandsTheJournalEveryNameSoThatItCanCountThem() throws IOException {
    String names =
        IntStream.range(0, 40).mapToObj(i -> "&p=/Home/" + i).collect(Collectors.joining());
    FakeRequest request = new FakeRequest(PLAIN, "GET /run?" + names);
    request.enter();
    assertThat(request.records.get(0).also()).hasSize(39);
  }

  @Test
  void observingWaitsForTheUserWhomTheFiltersSignIn() throws IOException {
    FakeRequest request = new FakeRequest(LATE + ", mode: observe", "GET /run?p=/Home/x");
    request.enter();
    request.reachServlet("bob");
    assertThat(request.records)
        .singleElement()
        .satisfies(record -> assertThat(record.get(Field.USER)).isEqualTo("bob"));
  }

  @Test
  void aFailureOfSluicesOwnRefuses() throws IOException {
    FakeRequest broken =
        new FakeRequest(PLAIN + ", identity: {session: user}", "GET /run?p=/Fin/a");
    FakeRequest unrecorded =
        new FakeRequest(PLAIN, "audit: {allowed: true}", "GET /run?p=/Fin/a").as("ann");
    unrecorded.journalFull = true;
    assertThat(List.of(broken.enter(), unrecorded.enter())).containsOnly(STOP);
    assertThat(List.of(broken.status, unrecorded.status)).containsOnly(503);
  }

  @Test
  void aCancelledUploadRunsNothingAndIsAnAttemptOnlyIfItHadNamedSomethingForbidden()
      throws IOException {
    FakeRequest permitted = new FakeRequest(PLAIN, "POST /run").as("ann").form("p=/Fin/a");
    FakeRequest forbidden = new FakeRequest(PLAIN, "POST /run").as("ann").form("p=/Home/x");
    permitted.breaksOff = true;
    forbidden.breaksOff = true;
    assertThat(List.of(permitted.enter(), forbidden.enter())).containsOnly(STOP);
    permitted.guarded.finish(400);
    assertThat(permitted.records).isEmpty();
    assertThat(forbidden.summaries()).containsExactly("refused outside_roots read /Home/x");
  }

  @Test
  void aPreflightGoesOnWithoutItsNames() throws IOException {
    FakeRequest request = preflight(LATE + ", names: [{header: X-Report}]", "/run?p=/Home/x");
    assertThat(List.of(request.enter(), request.reachServlet("ann"))).containsOnly(WITHHOLD_NAMES);
    request.guarded.finish(200);
    HiddenFields hidden = request.hidden;
    assertThat(List.of(hidden.hidesQuery("p=/Home/x"), hidden.hidesHeader("x-report")))
        .containsOnly(true);
    assertThat(request.records).isEmpty();
  }

  @Test
  void aPreflightForAPathThatIsANameNeverReachesTheApplication() throws IOException {
    FakeRequest listed = preflight("path: /, origins: ['HTTPS://Front.example:443/']", "/Fin/a");
    FakeRequest unlisted = preflight("path: /", "/Fin/a");
    assertThat(List.of(listed.enter(), unlisted.enter())).containsOnly(STOP);
    assertThat(listed.answerHeaders)
        .containsEntry("Access-Control-Allow-Origin", "https://front.example")
        .containsEntry("Access-Control-Allow-Methods", "PUT");
    assertThat(listed.records).isEmpty();
    assertThat(unlisted.answerHeaders).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "https://front.example, https://front.example",
    "https://front.example.evil.test,",
    "http://front.example,",
    "null,"
  })
  void onlyAListedOriginMayReadARefusal(String origin, String allowed) throws IOException {
    FakeRequest request =
        new FakeRequest(PLAIN + ", origins: ['https://front.example']", "GET /run?p=/Home/x")
            .header("Origin", origin);
    request.enter();
    assertThat(request.answerHeaders.get("Access-Control-Allow-Origin")).isEqualTo(allowed);
  }

  @ParameterizedTest
  @CsvSource({
    "(null), true",
    "CORP\\(null), true",
    "-, true",
    "null, true",
    "%{REMOTE_USER}s, true",
    "${user}, true",
    "$remote_user, true",
    "<no value>, true",
    "Nullah, false",
    "svc$, false",
    "a-b, false"
  })
  void aProxysPlaceholderIsNobody(String user, boolean nobody) throws IOException {
    FakeRequest request =
        new FakeRequest(
                PLAIN + ", identity: {header: X-User, trusted-proxies: [192.0.2.1]}",
                "GET /run?p=/Fin/a")
            .header("X-User", user);
    assertThat(request.enter()).isEqualTo(nobody ? STOP : PROCEED);
  }

  @Test
  void anAppThatNeedsTheAgentIsRefusedWithoutItUnlessItIsObserved() throws IOException {
    FakeRequest alone = new FakeRequest(RUNNER, "GET /x");
    FakeRequest observed = new FakeRequest(RUNNER + ", mode: observe", "GET /x");
    FakeRequest hooked = new FakeRequest(RUNNER, "GET /x");
    hooked.guarded.agentIsHere(true, (point, loader) -> true);
    assertThat(List.of(alone.enter(), observed.enter(), hooked.enter()))
        .containsExactly(STOP, PROCEED, PROCEED);
    assertThat(alone.status).isEqualTo(503);
    assertThat(observed.records).isEmpty();
  }

  @Test
  void aBrowserThatIsNotSignedInIsSentToTheLoginPage() throws IOException {
    FakeRequest request = new FakeRequest(RUNNER + ", login-page: /login.action", "GET /x");
    assertThat(request.call("/Fin/a", null)).isEqualTo("incident-1");
    assertThat(request.status).isEqualTo(302);
    assertThat(request.answerHeaders).containsEntry("Location", "/app/login.action");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      paths: []                      | /page?p=/Fin/db/a          |           | true
      via: [/app/run]                | /run?p=/Fin/db/a           |           | true
      via: [/app/run]                | /page?p=/Fin/db/a          |           | false
      via: [/app/run]                | /runner?p=/Fin/db/a        |           | false
      via: [/app/run]                | /run                       |           | false
      via: [/app/run]                | /run?p=/Fin/db/a&p=/Fin/b  |           | false
      via: [/app/run]                | /page                      | /Fin/db/a | false
      via: entrypoints               | /run?p=/Fin/db/a           |           | false
      via: entrypoints               | /run?p=/Fin/db/a           | /Fin/db/a | true
      via: entrypoints               | /run?p=/Fin/db/a           | /Fin/b    | false
      via: [], paths: [/app/login]   | /login                     |           | true
      """)
  void aNameOpensAResourceOnlyByItsVia(String keys, String target, String called, boolean reaches)
      throws IOException {
    FakeRequest request =
        new FakeRequest(
                PLAIN,
                "agent: {entrypoints: [{app: /app, class: a.B, method: run}], processes: {roots: [/Fin/db], "
                    + keys
                    + "}}",
                "GET " + target)
            .as("ann");
    request.enter();
    if (called != null) {
      assertThat(request.call(called, null)).isNull();
    }
    assertThat(request.guarded.mayReach(request.policy().agent().resources())).isEqualTo(reaches);
  }

  private static FakeRequest preflight(String keys, String target) {
    return new FakeRequest(keys, "OPTIONS " + target)
        .header("Origin", "https://front.example")
        .header("Access-Control-Request-Method", "PUT");
  }
}
