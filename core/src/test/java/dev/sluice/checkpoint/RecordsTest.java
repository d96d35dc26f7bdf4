package dev.sluice.checkpoint;

import static dev.sluice.checkpoint.FakeRequest.Passage.PROCEED;
import static dev.sluice.checkpoint.FakeRequest.Passage.STOP;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.decision.Reason;
import dev.sluice.event.Field;
import dev.sluice.event.Outcome;
import dev.sluice.finder.RequestedName;
import dev.sluice.policy.Policy;
import dev.sluice.policy.Resource;
import dev.sluice.policy.TestPolicies;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is recorded and counted, besides a refusal. */
class RecordsTest {
  private static final String PLAIN = "parameters: [p]";
  private static final String PROCESSES =
      "agent: {processes: {roots: [/Fin/db], via: [/app/run, entrypoints]}}\n";

  @ParameterizedTest
  @CsvSource({
    "enforce, refuse, false, PROCEED, ALLOWED", "enforce, refuse, true, STOP, REFUSED",
    "enforce, continue, true, PROCEED, ALLOWED", "observe, refuse, true, PROCEED, ALLOWED"
  })
  void aPermittedRunIsRecordedOnceIfThePolicyWantsThat(
      String mode, String onFailure, boolean full, FakeRequest.Passage passage, Outcome counted)
      throws IOException {
    FakeRequest request =
        new FakeRequest(
                PLAIN + ", mode: " + mode,
                "audit: {allowed: true, on-failure: " + onFailure + "}",
                "GET /run?p=/Fin/a&p=/Fin/b")
            .as("ann");
    request.journalFull = full;

    assertThat(List.of(request.enter(), request.reachServlet("ann"))).containsOnly(passage);
    request.guarded.finish(200);
    request.guarded.finish(200);

    assertThat(request.summaries()).containsExactly("allowed read /Fin/a +/Fin/b");
    assertThat(request.counted).containsExactly(counted);
    assertThat(request.ends).containsExactly(true);
    assertThat(request.answerHeaders.get("X-Sluice-Incident"))
        .isEqualTo(passage == STOP ? "incident-1" : null);
  }

  @ParameterizedTest
  @CsvSource({"299, 1", "300, 0", "499, 0", "500, 1"})
  void anUncheckedRequestIsCounted(int status, int count) throws IOException {
    FakeRequest request = new FakeRequest(PLAIN + ", identity: application", "GET /run?p=/Fin/a");
    request.enter();
    request.guarded.finish(status);

    assertThat(request.uncheckedCount).isEqualTo(count);
  }

  @Test
  void observingRecordsAtTheEndWhatNoUserCameFor() throws IOException {
    FakeRequest request =
        new FakeRequest(PLAIN + ", identity: application, mode: observe", "GET /run?p=/Home/x");
    request.enter();
    assertThat(request.records).isEmpty();

    request.guarded.finish(302);

    assertThat(request.summaries()).containsExactly("would_refuse outside_roots read /Home/x");
  }

  @Test
  void observingWritesAtMost32RecordsForARequest() throws IOException {
    String query = IntStream.range(0, 40).mapToObj(i -> "id=" + i).collect(joining("&"));
    FakeRequest request =
        new FakeRequest(PLAIN + ", opaque: [id], mode: observe", "GET /run?" + query).as("ann");

    request.enter();

    assertThat(request.records).hasSize(32);
  }

  @Test
  void observingGoesOnAfterAFailure() throws IOException {
    FakeRequest request =
        new FakeRequest(PLAIN + ", identity: {session: user}, mode: observe", "GET /run?p=/Fin/a");

    assertThat(request.enter()).isEqualTo(PROCEED);
    request.guarded.finish(200);
    assertThat(request.summaries()).containsExactly("would_refuse internal_error");
  }

  @ParameterizedTest
  @CsvSource({"enforce, refused, incident-1", "observe, would_refuse,"})
  void aResourceIsOneIncidentHoweverOftenItIsTried(String mode, String outcome, String incident)
      throws IOException {
    FakeRequest request =
        new FakeRequest(PLAIN + ", mode: " + mode, PROCESSES, "GET /run?p=/Fin/db/a&p=/Fin/b")
            .as("ann");
    List<Resource> entries = request.policy().agent().resources();
    request.enter();

    assertThat(request.guarded.refuseResource("process ls", entries)).isEqualTo(incident);
    assertThat(request.guarded.refuseResource("process ls", entries)).isEqualTo(incident);
    request.guarded.finish(200);

    assertThat(request.summaries())
        .containsExactly(outcome + " protected_resource read /Fin/b +/Fin/db/a");
    assertThat(request.records.get(0).get(Field.RULE))
        .isEqualTo("kept for programs beneath [/Fin/db], via [/app/run, entrypoints]");
    assertThat(request.counted).extracting(Outcome::label).containsExactly(outcome);
  }

  @Test
  void theRuleInTheRecordIsTheOneThatRefuses() throws IOException {
    FakeRequest request =
        new FakeRequest(
                PLAIN,
                "agent: {files: [{path: /a, roots: [/Fin]}, {path: /a, roots: [/Fin/db]}]}",
                "GET /run?p=/Fin/b")
            .as("ann");
    request.enter();

    request.guarded.refuseResource("file /a", request.policy().agent().resources());

    assertThat(request.records.get(0).get(Field.RULE))
        .isEqualTo("kept for programs beneath [/Fin/db]");
  }

  @ParameterizedTest
  @CsvSource({"true, refused protected_resource read /Fin/a", "false, refused protected_resource"})
  void sluicesOwnFilesAreRefusedInAnyMode(boolean entered, String summary) throws IOException {
    FakeRequest request = new FakeRequest(PLAIN + ", mode: observe", "GET /run?p=/Fin/a").as("ann");
    if (entered) {
      request.enter();
    }

    assertThat(request.guarded.refuseOwnFile("file sluice.key")).isEqualTo("incident-1");
    assertThat(request.summaries()).containsExactly(summary);
    assertThat(request.records.get(0).get(Field.USER)).isEqualTo("ann");
    assertThat(List.of(request.guarded.isFor("/app"), !request.guarded.isFor("/other")))
        .containsOnly(true);
  }

  @Test
  void aStoppedRequestReachesNoResource() throws IOException {
    FakeRequest request =
        new FakeRequest(PLAIN, "agent: {processes: {roots: [/Fin]}}", "GET /run?p=/Fin/plans/a")
            .as("bob");
    request.enter();

    assertThat(request.guarded.mayReach(request.policy().agent().resources())).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "enforce, refuse, incident-1, refused",
    "observe, refuse, , would_refuse",
    "enforce, allow, ,"
  })
  void workThatNoRequestStartedGoesByBackground(
      String mode, String background, String incident, String outcome) {
    FakeRequest audit =
        new FakeRequest(
            PLAIN, "mode: " + mode + "\nagent: {background: " + background + "}", "GET /");

    assertThat(
            Background.admitProgram(
                audit, audit.app, RequestedName.refused("/Fin/a", Reason.OPAQUE_NAME, "")))
        .isEqualTo(incident);
    if (outcome != null) {
      assertThat(Background.refuseResource(audit, "process ls"))
          .isEqualTo(incident == null ? null : "incident-2");
    }

    assertThat(audit.summaries())
        .isEqualTo(
            outcome == null
                ? List.of()
                : List.of(
                    outcome + " not_authenticated read /Fin/a", outcome + " protected_resource"));
    assertThat(audit.counted).hasSameSizeAs(audit.records);
  }

  @Test
  void aRefusalOnAnotherThreadIsSentWhenTheResponseIsFree() throws IOException {
    FakeRequest request =
        new FakeRequest(
                PLAIN, "agent: {entrypoints: [{app: /app, class: a.B, method: run}]}", "GET /run")
            .as("ann");
    request.enter();
    request.guarded.outlive();
    request.onOwnThread = false;
    request.canAnswer = false;
    request.as("someone else's request");

    assertThat(request.call("/Home/x", null)).isEqualTo("incident-1");
    assertThat(request.answers).isZero();
    request.canAnswer = true;
    request.guarded.sendRefusal();
    request.guarded.sendRefusal();

    assertThat(request.answers).isOne();
    assertThat(request.records.get(0).get(Field.USER)).isEqualTo("ann");
  }

  @Test
  void aNameThatTheContainerAddsIsJudged() throws IOException {
    FakeRequest request = new FakeRequest(PLAIN, "GET /a/../b");
    request.guarded.alsoNames(
        request.app, RequestedName.refused("/a/../b", Reason.MALFORMED_NAME, "dots"));

    assertThat(request.enter()).isEqualTo(STOP);
  }

  @Test
  void aSnapshotHasEachAppOfItsPolicy() {
    Policy policy =
        TestPolicies.read(
            "apps: {/: {path: /, roots: [], mode: observe}, /b: {path: /, roots: []}}");
    Snapshot snapshot = new Snapshot(policy);
    GuardedApp root = snapshot.app("");

    assertThat(snapshot.policy()).isSameAs(policy);
    assertThat(root).isNotNull().isSameAs(snapshot.app("/"));
    assertThat(snapshot.app("/c")).isNull();
    assertThat(snapshot.toString()).endsWith("guarding / (observing only), /b");
    assertThat(List.of(root.isFirstWarningOf("x"), root.isFirstWarningOf("x")))
        .containsExactly(true, false);
  }
}
