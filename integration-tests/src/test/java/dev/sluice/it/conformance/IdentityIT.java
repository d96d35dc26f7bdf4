package dev.sluice.it.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Result;
import dev.sluice.testing.Await;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Journal;
import dev.sluice.testing.server.Reply;
import dev.sluice.testing.server.Wire;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** The sources of identity other than the container. */
@UsesSites
class IdentityIT {
  @OnEverySite
  void aBasicPasswordSignsNobodyInToAnAppWithoutALogin(Site site) {
    Result result =
        site.send(Call.get("/late/run?report=/Finance/a").as("ann").header("X-Public", 1));

    assertThat(result.assertRecord("reason", "not_authenticated").ran()).isEmpty();
  }

  @OnEverySite
  void theApplicationsOwnLoginStillWorksAndItsUserIsJudged(Site site) {
    for (String app : List.of("/late", "/session")) {
      String plans = app + "/run?report=/Finance/plans/q";
      site.send(Call.get(plans)).assertRan().assertStatus(302);
      site.send(Call.get(plans).inSessionOf(signIn(site, app, "ann")))
          .assertRan("/Finance/plans/q");
      site.send(Call.get(plans).inSessionOf(signIn(site, app, "bob")))
          .assertRefused("folder_denied")
          .assertRecord("user", "bob", "checkpoint", app.equals("/late") ? "execution" : "entry");
      site.send(Call.get(plans).header("X-Public", 1)).assertRefused("not_authenticated");
    }
  }

  @OnEverySite
  void signingInAndRunningInOneRequestIsJudged(Site site) {
    for (String app : List.of("/late", "/session")) {
      Function<String, Call> as =
          user -> Call.post(app + "/run").form("report=/Finance/plans/q&_username=" + user);
      Reply ann = site.send(as.apply("ann")).assertRan("/Finance/plans/q").reply();
      Reply bob = site.send(as.apply("bob")).assertRefused("folder_denied").reply();
      assertThat(bob.cookies()).as("the new session").isNotEmpty();
      site.send(as.apply("bob").inSessionOf(ann)).assertRefused("folder_denied");
    }
  }

  @OnEverySite
  void theGuardsRecordNamesTheSessionsUserBeforeTheLoginFilterHasRun(Site site) {
    site.send(Call.get("/late/run?report=/Home/x").inSessionOf(signIn(site, "/late", "bob")))
        .assertRefused("outside_roots")
        .assertRecord("user", "bob", "checkpoint", "entry");
    site.send(Call.get("/late/run?report=/Home/x&_username=ann"))
        .assertRefused("outside_roots")
        .assertRecord("user", null);
  }

  @OnEverySite
  void aLoginPageThatIsForwardedToIsShownNoName(Site site) {
    Call call = Call.get("/late/run?report=/Finance/a").header("X-Login-By-Forward", 1);
    assertThat(site.send(call).assertRan().reply().text()).isEqualTo("page /login\n");
  }

  @OnEverySite
  void theUserIsKeptOnDispatchesThatSkipTheLoginFilter(Site site) {
    Reply session = signIn(site, "/late", "ann");
    site.send(
            Call.get("/late/dispatch/async")
                .inSessionOf(session)
                .header("X-To", "/run?report=/Finance/plans/q"))
        .assertRan("/Finance/plans/q");
    site.send(
            Call.get("/late/dispatch/error?report=/Finance/plans/q")
                .inSessionOf(session)
                .header("X-To", 410))
        .assertRan("/Finance/plans/q");
  }

  @OnEverySite
  void aProgramAnsweredInAFilterIsRecordedAsUncheckedUntilTheSettingIsChanged(Site site) {
    String action = "/action?report=/Finance/plans/q";
    Reply session = signIn(site, "/late", "bob");
    Journal.Mark mark = site.server().journal().mark();
    site.server().send(Call.get("/late" + action).inSessionOf(session));

    assertThat(mark.await("unchecked").toString()).contains("/Finance/plans/q", "\"bob\"");
    Await.until(
        "the log has the remedy", () -> site.server().log().contains("{session: ATTRIBUTE}"));
    site.send(Call.get("/session" + action).inSessionOf(signIn(site, "/session", "bob")))
        .assertRefused("folder_denied");
  }

  @OnEverySite
  void aHeaderCountsOnlyFromATrustedProxysOwnAddress(Site site) {
    Supplier<Call> ann =
        () -> Call.get("/proxied/run?report=/Finance/plans/q").header("X-Remote-User", "ann");

    fromProxy(site, ann.get().header("X-Forwarded-For", "192.0.2.7")).assertRan("/Finance/plans/q");
    fromProxy(site, ann.get().header("X-Remote-User", "bob")).assertRefused("not_authenticated");
    site.send(ann.get()).assertRefused("not_authenticated");
    site.send(ann.get().header("X-Forwarded-For", "127.0.0.2")).assertRefused("not_authenticated");
  }

  private static Result fromProxy(Site site, Call call) {
    try (Wire wire = new Wire(site.server().port, "127.0.0.2")) {
      return Result.of(site.server(), call, () -> wire.send(call));
    }
  }

  private static Reply signIn(Site site, String app, String user) {
    return site.server().send(Call.post(app + "/run").form("_username=" + user));
  }
}
