package dev.sluice.checkpoint;

import static dev.sluice.checkpoint.FakeRequest.Passage.PROCEED;
import static dev.sluice.checkpoint.FakeRequest.Passage.STOP;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.event.Event;
import dev.sluice.event.Field;
import java.io.IOException;
import java.security.Principal;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Who a request is judged as, and recorded as. */
class IdentitiesTest {
  private static final String ANNS = "GET /run?p=/Fin/plans/a";
  private static final String CALLED =
      "agent: {entrypoints: [{app: /app, class: a.B, method: run}]}";

  public record Account(Object profile, boolean isActive) {}

  public static final class Profile {
    public final String login = "ann";

    public Principal getPrincipal() {
      return () -> "ann";
    }

    public int getNumber() {
      return 7;
    }

    public String getNickname() {
      return null;
    }
  }

  @ParameterizedTest
  @CsvSource({
    "SIGNED_IN, ann, PROCEED, ''",
    "SIGNED_IN, bob, STOP, folder_denied",
    "UNAVAILABLE, ann, STOP, not_authenticated",
    "CHALLENGED, ann, STOP, ''"
  })
  void theContainerIsAskedToSignTheCallerIn(
      Exchange.Login login, String password, FakeRequest.Passage passage, String reason)
      throws IOException {
    FakeRequest request = new FakeRequest("parameters: [p]", ANNS);
    request.login = login;
    request.password = password;

    assertThat(request.enter()).isEqualTo(passage);
    assertThat(reasonOf(request)).isEqualTo(reason);
    assertThat(request.guarded.isChallenged()).isEqualTo(login == Exchange.Login.CHALLENGED);
  }

  @ParameterizedTest
  @CsvSource({"ann, ''", "bob, folder_denied", ", not_authenticated"})
  void observingLooksAtThePasswordAndSignsNobodyIn(String password, String reason)
      throws IOException {
    FakeRequest request = new FakeRequest("parameters: [p], mode: observe", ANNS);
    request.password = password;

    assertThat(request.enter()).isEqualTo(PROCEED);
    assertThat(reasonOf(request)).isEqualTo(reason);
    assertThat(request.logins + request.passwordChecks).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "mode: enforce, true, 1, ''",
    "mode: observe, true, 0, ''",
    "mode: enforce, false, 0, not_authenticated",
    "authorize: false, true, 0, ''",
    "guest: visitor, true, 0, folder_denied"
  })
  void aMethodsCallChecksAPasswordThatCameUnasked(
      String keys, boolean ownThread, int checks, String reason) {
    FakeRequest request = new FakeRequest(keys, CALLED, "GET /run");
    request.password = "ann";
    request.onOwnThread = ownThread;

    assertThat(request.call("/Fin/plans/a", null) == null).isEqualTo(reason.isEmpty());
    assertThat(reasonOf(request)).isEqualTo(reason);
    assertThat(request.passwordChecks).isEqualTo(checks);
  }

  @Test
  void aMethodsCallIsJudgedAgainForTheUserWhomAFilterSignsIn() {
    FakeRequest request = new FakeRequest("identity: application", CALLED, "GET /run");

    assertThat(request.call("/Fin/plans/a", "ann")).isNull();
    assertThat(request.remembered).isEqualTo("ann");
    assertThat(request.call("/Fin/a", "bob")).isNotNull();
    assertThat(request.summaries())
        .containsExactly("refused folder_denied read /Fin/plans/a +/Fin/a");
    assertThat(request.passwordChecks).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"mode: enforce", "mode: observe"})
  void aRevocationReachesWorkThatOutlastsItsPolicy(String mode) {
    FakeRequest request =
        new FakeRequest(mode, CALLED, "GET /run").as(mode.endsWith("enforce") ? "ann" : "bob");
    GuardedApp later =
        FakeRequest.app(
            "mode: enforce",
            "default: {read: {grant: [PUBLIC]}}\nfolders: {/Fin/plans: {read: {deny: [PUBLIC]}}}\n"
                + CALLED);

    assertThat(request.call("/Fin/plans/a", null)).isNull();
    assertThat(request.guarded.admitPrograms(later, List.of(), null)).isNotNull();
    assertThat(request.guarded.entrypointsOnArrival())
        .singleElement()
        .isSameAs(request.policy().entrypoints());
  }

  @ParameterizedTest
  @CsvSource({
    "my.account.profile.login, ''",
    "my.account.profile.principal, ''",
    "my.account.profile.number, folder_denied",
    "my.account.profile.nickname, not_authenticated",
    "my.account.profile.nickname.more, not_authenticated",
    "other.login, not_authenticated",
    "my.account.profile, internal_error",
    "my.account, internal_error",
    "my.account.missing, internal_error",
    "my.account.active, internal_error"
  })
  void aSessionsAttributeLeadsToTheUser(String path, String reason) throws IOException {
    FakeRequest request =
        new FakeRequest("parameters: [p], identity: {session: " + path + "}", ANNS);
    request.session = new Account(new Profile(), true);

    request.enter();

    assertThat(request.reachServlet(null)).isEqualTo(reason.isEmpty() ? PROCEED : STOP);
    assertThat(reasonOf(request)).isEqualTo(reason);
    assertThat(request.remembered).isNull();
  }

  @ParameterizedTest
  @CsvSource({
    "192.0.2.1, ann, ''",
    "192.0.2.1, ann ann, not_authenticated",
    "192.0.2.9, ann, not_authenticated"
  })
  void oneHeaderFromATrustedProxyCounts(String proxy, String values, String reason)
      throws IOException {
    FakeRequest request =
        new FakeRequest(
            "parameters: [p], identity: {header: X-User, trusted-proxies: [" + proxy + "]}", ANNS);
    Stream.of(values.split(" ")).forEach(value -> request.header("X-User", value));

    assertThat(request.enter()).isEqualTo(reason.isEmpty() ? PROCEED : STOP);
    assertThat(reasonOf(request)).isEqualTo(reason);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      mode: enforce                 | zoe |     |     | zoe [auditor] false
      mode: enforce                 | bob |     |     | bob [] false
      mode: enforce                 |     | ann |     | ann [] false
      guest: visitor                |     |     |     | visitor [] true
      guest: visitor                |     | ann |     | ann [] false
      mode: enforce                 |     |     |     | null [] false
      identity: application         | bob |     | ann | ann [] false
      identity: application         | bob |     |     | bob [] false
      identity: {session: missing}  | bob |     | ann | null [] false
      """)
  void aRecordNamesTheLikeliestUser(
      String keys, String user, String password, String remembered, String recorded)
      throws IOException {
    FakeRequest request =
        new FakeRequest("parameters: [p], " + keys, "roles: [auditor, clerk]", "GET /run?p=/Home/x")
            .as(user);
    request.password = password;
    request.remembered = remembered;
    request.session = "";

    assertThat(request.enter()).isEqualTo(STOP);

    Event record = request.records.get(0);
    assertThat(record.get(Field.USER) + " " + record.roles() + " " + record.guest())
        .isEqualTo(recorded);
    assertThat(
            Stream.of(Field.APP, Field.PATH, Field.METHOD, Field.CLIENT, Field.CHECKPOINT)
                .map(record::get))
        .containsExactly("/app", "/app/run", "GET", "192.0.2.1", "entry");
    assertThat(record.get(Field.DETAIL)).isNull();
  }

  @Test
  void aRoleIsAskedOfTheContainer() throws IOException {
    GuardedApp app =
        FakeRequest.app("parameters: [p]", "roles: [auditor]\ndefault: {read: {grant: [auditor]}}");

    assertThat(new FakeRequest(app, ANNS).as("zoe").enter()).isEqualTo(PROCEED);
    assertThat(new FakeRequest(app, ANNS).as("ann").enter()).isEqualTo(STOP);
  }

  private static String reasonOf(FakeRequest request) {
    return request.records.stream().map(record -> record.get(Field.REASON)).collect(joining(" "));
  }
}
