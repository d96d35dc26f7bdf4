package dev.sluice.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.checkpoint.FakeRequest.Passage;
import dev.sluice.event.Outcome;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Ways through the checkpoints that ordinary requests do not take. */
class EdgesTest {
  @Test
  void aRequestThatMissedTheEntryHasItsBodyJudgedAtTheServlet() throws IOException {
    FakeRequest request =
        new FakeRequest("parameters: [p]", "POST /run").as("bob").form("p=/Fin/plans/a");

    assertThat(request.reachServlet("bob")).isEqualTo(Passage.STOP);
    assertThat(request.summaries()).containsExactly("refused folder_denied read /Fin/plans/a");
  }

  @Test
  void aLaterHeaderIsJudgedBothAsLatin1AndAsUtf8() throws IOException {
    FakeRequest request =
        new FakeRequest(
                "mode: observe, names: [{header: X-One}, {header: X-Two, base: /Fin/plans}]",
                "GET /run")
            .as("bob")
            .header("X-Two", "Ã©");

    request.enter();

    assertThat(request.summaries())
        .containsExactly("would_refuse folder_denied read /Fin/plans/Ã© +/Fin/plans/é");
  }

  @ParameterizedTest
  @CsvSource({"/, STOP", "/dav, STOP", "/dav/, STOP", "/other/, PROCEED"})
  void aFolderAboveThePrefixCannotBeDeleted(String path, Passage passage) throws IOException {
    assertThat(new FakeRequest("path: /dav/files", "DELETE " + path).as("ada").enter())
        .isEqualTo(passage);
  }

  @Test
  void aPostToTheBarePrefixIsJudgedByItsPathUnlessItsBodyCanHoldNames() throws IOException {
    assertThat(
            new FakeRequest("path: /dav, names: [{path: '/x/{name}'}]", "POST /dav")
                .as("ada")
                .enter())
        .isEqualTo(Passage.STOP);
    assertThat(new FakeRequest("path: /dav, parameters: [p]", "POST /dav").as("ada").enter())
        .isEqualTo(Passage.PROCEED);
  }

  @Test
  void aRequestWithTwoObservedRecordsCountsOnce() throws IOException {
    FakeRequest request =
        new FakeRequest("mode: observe, parameters: [p]", "GET /run?p=/Fin/plans/a").as("bob");

    request.enter();
    request.reachServlet("bob");
    request.dispatch(Dispatch.Kind.INTERNAL, "/run?p=/Fin/plans/b", "bob");

    assertThat(request.records).hasSize(2);
    assertThat(request.counted).containsExactly(Outcome.WOULD_REFUSE);
  }

  @ParameterizedTest
  @CsvSource({
    "/Fin/plans, true",
    "/Fin/Plans, true",
    "/Fin/plans/a, false",
    "/Fin, false",
    "/Fin/other, false"
  })
  void aNameHasRulesIfItOrALookAlikeIsAPlace(String name, boolean listed) {
    assertThat(FakeRequest.app("parameters: [p]", FakeRequest.RULES).judge().hasRulesFor(name))
        .isEqualTo(listed);
  }

  @ParameterizedTest
  @CsvSource({
    "/Fin/list,",
    "/Fin/list/erase,",
    "/Fin/list/getTotal, /Fin/list/(others)",
    "/Fin/list/erase/x, /Fin/list/(others)",
    "/Fin/show/getTotal,"
  })
  void theOthersOfAnActionBindWhatHasNoRuleOfItsOwn(String name, String others) {
    GuardedApp app =
        FakeRequest.app(
            "profile: struts2",
            "folders: {/Fin/list/erase: {read: {only: []}}, /Fin/list/(others): {read: {only: []}}}");

    assertThat(app.settings().conventions().dialect().othersBinding(name, app.judge()::hasRulesFor))
        .isEqualTo(others);
  }

  @ParameterizedTest
  @CsvSource({"/Fin/plans/login, true", "/Fin/plans/login/../a, false", "/Fin/plans/a, false"})
  void onlyAWellFormedOpenActionNeedsNoUser(String action, boolean runs) throws IOException {
    FakeRequest request = new FakeRequest("profile: struts2, open: [/Fin/plans/login]", "GET /any");
    request.guarded.agentIsHere(true, (hook, loader) -> true);
    request.enter();

    assertThat(request.call(action, null) == null).isEqualTo(runs);
  }

  @ParameterizedTest
  @CsvSource({"container", "application", "'{session: my.account}'"})
  void aUserIsNewOnlyWhenFirstSeen(String identity) {
    FakeRequest request = new FakeRequest("parameters: [p], identity: " + identity, "GET /run");
    RequestUser user = new RequestUser(request);

    assertThat(user.become(request.containerCaller(), request.app)).as("nobody").isFalse();
    request.as("ann").session = "ann";

    assertThat(user.identify(request.app, request.containerCaller())).isTrue();
    assertThat(user.identify(request.app, request.containerCaller())).isFalse();
    assertThat(user.become(request.containerCaller(), request.app)).isFalse();
    assertThat(user.who().user()).isEqualTo("ann");
  }

  @Test
  void nobodyIsNoNewUser() {
    FakeRequest request = new FakeRequest("parameters: [p]", "GET /run");

    assertThat(new RequestUser(request).identify(request.app, null)).isFalse();
  }
}
