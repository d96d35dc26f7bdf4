package dev.sluice.checkpoint;

import static dev.sluice.checkpoint.FakeRequest.Passage.PROCEED;
import static dev.sluice.checkpoint.FakeRequest.Passage.STOP;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.decision.Reason;
import dev.sluice.event.Field;
import dev.sluice.event.Outcome;
import dev.sluice.finder.RequestedName;
import dev.sluice.policy.Policy;
import dev.sluice.policy.TestPolicies;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnapprovedCodeTest {
  private static final RequestedName PLANTED =
      RequestedName.refused("/x.jsp", Reason.UNAPPROVED_CODE, "it is not listed");

  @Test
  void itStopsTheRequestAndIsRecordedWithItsUser() throws IOException {
    FakeRequest request = toApprovedApp("enforce");
    assertThat(request.enter()).isEqualTo(PROCEED);

    assertThat(request.guarded.refusesCode(request.app, PLANTED)).isTrue();

    assertThat(request.dispatch(Dispatch.Kind.ERROR_PAGE, "/error.jsp", null)).isEqualTo(STOP);
    assertThat(request.status).isEqualTo(403);
    assertThat(request.summaries()).containsExactly("refused unapproved_code read /x.jsp");
    assertThat(request.records.get(0).get(Field.USER)).isEqualTo("ann");
  }

  @Test
  void observingRecordsItOnceAndAnswersNothing() throws IOException {
    FakeRequest request = toApprovedApp("observe");

    assertThat(request.guarded.refusesCode(request.app, PLANTED)).isFalse();
    assertThat(request.guarded.refusesCode(request.app, PLANTED)).isFalse();

    assertThat(request.reachServlet(null)).isEqualTo(PROCEED);
    assertThat(request.answers).isZero();
    assertThat(request.summaries()).containsExactly("would_refuse unapproved_code read /x.jsp");
  }

  @Test
  void aPermittedNameDoesNotLetItRun() throws IOException {
    FakeRequest request =
        new FakeRequest("parameters: [p], approved: app.sha256", "GET /run?p=/Fin/a").as("ann");
    assertThat(request.enter()).isEqualTo(PROCEED);
    assertThat(request.guarded.namesFor(request.app))
        .extracting(RequestedName::name)
        .containsExactly("/Fin/a");

    assertThat(request.guarded.refusesCode(request.app, PLANTED)).isTrue();
    assertThat(request.summaries()).containsExactly("refused unapproved_code read /x.jsp +/Fin/a");
  }

  @ParameterizedTest
  @CsvSource({"enforce, REFUSED, 403, incident-1", "observe, WOULD_REFUSE, 0,"})
  void aRequestToAnApplicationThatIsShutOut(
      String mode, Outcome outcome, int status, String incident) throws IOException {
    FakeRequest request = toApprovedApp(mode);

    assertThat(request.guarded.refusesApplication("it is not listed"))
        .isEqualTo(outcome == Outcome.REFUSED);

    assertThat(request.status).isEqualTo(status);
    assertThat(request.answerHeaders.get(Answer.INCIDENT)).isEqualTo(incident);
    assertThat(request.counted).containsExactly(outcome);
    assertThat(request.summaries()).containsExactly(outcome.label() + " unapproved_code /app");
  }

  @ParameterizedTest
  @CsvSource({"enforce, /app, true, start, true", "observe, , false, program, false"})
  void withNoRequestItIsRecordedByItself(
      String mode, String app, boolean atStart, String checkpoint, boolean refused) {
    FakeRequest node = toApprovedApp(mode);

    assertThat(Background.refusesCode(node, app == null ? "" : app, "/x.jar", "why", atStart))
        .isEqualTo(refused);

    assertThat(node.records).hasSize(1);
    assertThat(node.records.get(0).get(Field.APP)).isEqualTo(app);
    assertThat(node.records.get(0).get(Field.CHECKPOINT)).isEqualTo(checkpoint);
  }

  private static FakeRequest toApprovedApp(String mode) {
    Policy policy = TestPolicies.read("mode: " + mode + "\napps: {/app: {approved: app.sha256}}");
    return new FakeRequest(new Snapshot(policy).app("/app"), "GET /x.jsp").as("ann");
  }
}
