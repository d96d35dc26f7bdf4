package dev.sluice.it.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Result;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Reply;
import dev.sluice.testing.server.Wire;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The roots, the folder rules, and what a refusal looks like. */
@UsesSites
class RefusalIT {
  private static final String RUN = "/reports/secure?report=";

  @Test
  void springBootsOwnApplicationIsGuarded() {
    Site boot = new Site(Flavor.SPRING_BOOT, Site.Guarding.AGENT);
    boot.send(Call.post("/boot/run").form("report=/Finance/a")).assertRan("/Finance/a");
    boot.send(Call.post("/boot/run").form("report=/Home/x")).assertRefused("outside_roots");
  }

  @OnEverySite
  void theGuardAndThenTheFolderRulesDecide(Site site) {
    site.send(Call.get(RUN + "/Finance/plans/q1").as("ann")).assertRan("/Finance/plans/q1");
    site.send(Call.get(RUN + "/Finance/plans/q1").as("zoe")).assertRan("/Finance/plans/q1");
    site.send(Call.get(RUN + "/Finance/plans/q1").as("bob")).assertRefused("folder_denied");
    site.send(Call.get(RUN + "/Finance2/q1").as("ann")).assertRefused("outside_roots");
    site.send(Call.get(RUN + "/Finance/../Home/x").as("ann")).assertRefused("malformed_name");
    site.send(Call.get(RUN + "/Finance/PLANS/q1").as("bob")).assertRefused("malformed_name");
    site.send(Call.get(RUN + "/Finance/%252e%252e/x").as("ann")).assertRefused("malformed_name");
    site.send(Call.get(RUN).as("bob")).assertRan().assertStatus(200);
    site.send(Call.get("/free/run?report=/Home/x")).assertRan("/Home/x");
  }

  @OnEverySite
  void theRecordSaysWhoTriedWhatAndHoldsNoSecret(Site site) {
    Call call = Call.post(RUN + "/Finance/q1&_password=hunter2").as("zoe").form("report=/Home/x");
    Result result =
        site.send(call.header("Cookie", "JSESSIONID=COOKIE"))
            .assertRefused("folder_denied")
            .assertRecord("event", "decision", "app", "/reports", "user", "zoe")
            .assertRecord("program", "/Finance/q1", "permission", "read", "checkpoint", "entry")
            .assertRecord("client", "127.0.0.1", "method", "POST", "path", "/reports/secure");

    assertThat(result.records().get(0).toString())
        .contains("\"roles\":[\"auditor\"]", "\"rule\"", "\"policy\"", "\"mac\"")
        .doesNotContain("hunter2", "COOKIE");
  }

  @OnEverySite
  void theRefusalIsInTheFormAskedForAndRevealsNoRule(Site site) {
    Map<String, String> messageByType =
        Map.of(
            "text/html", "Call &lt;support&gt; &amp; quote the id.",
            "application/json", "\"Call \\u003csupport\\u003e \\u0026 quote the id.\"",
            "text/plain", "Call <support> & quote the id.");
    messageByType.forEach(
        (type, message) -> {
          Call call = Call.get("/strict/secure?report=/Finance/plans/q").as("bob");
          Reply reply =
              site.send(call.header("Accept", "text/html;q=0.1, " + type))
                  .assertRefused("folder_denied")
                  .reply();

          assertThat(reply.header("Content-Type")).startsWith(type);
          assertThat(reply.header("Cache-Control")).isEqualTo("no-store");
          assertThat(reply.text()).contains(message, reply.incident()).doesNotContain("PUBLIC");
        });
  }

  @OnEverySite
  void anAnonymousCallerGetsTheContainersLoginOrIsTheGuest(Site site) {
    site.send(Call.get("/reports/run?report=/Finance/q1")).assertRan().assertStatus(401);
    site.send(Call.get("/reports/run?report=/Finance/q1").as("ann")).assertRan("/Finance/q1");
    site.send(Call.get("/reports/run?report=/Home/x")).assertRefused("outside_roots");
    site.send(Call.get("/reports/run?report=/Home/x").as("bob")).assertRecord("user", "bob");
    site.send(Call.get("/reports/run?report=/Home/x").as("eve")).assertRecord("user", null);
    site.send(Call.get("/strict/run?report=/Finance/public/a")).assertRan("/Finance/public/a");
    site.send(Call.get("/strict/run?report=/Finance/q1"))
        .assertRefused("folder_denied")
        .assertRecord("user", "visitor");
  }

  @OnEverySite
  void aRequestThatNamesNothingCanBeRefused(Site site) {
    site.send(Call.get("/strict/run")).assertRefused("unnamed_request");
    site.send(Call.get("/strict/run/login")).assertRan().assertStatus(200);
    site.send(Call.get("/strict/run/login?report=/Home/x")).assertRefused("outside_roots");
  }

  @OnEverySite
  void observeModeRecordsEachNameOnceAndLetsThrough(Site site) {
    Call twice = Call.get("/observed/dispatch/forward?report=/Home/x");
    Result result = site.send(twice.header("X-To", "/run?report=/Home/y"));

    assertThat(result.ran()).containsExactly("/Home/y", "/Home/x");
    assertThat(result.assertStatus(200).records())
        .map(record -> record.path("outcome").asText() + " " + record.path("program").asText())
        .containsExactly("would_refuse /Home/x", "would_refuse /Home/y");
    site.send(Call.get("/observed/run?report=/Finance/q1"))
        .assertRecord("outcome", "would_refuse", "reason", "not_authenticated")
        .assertStatus(200);
  }

  @OnEverySite(with = Feature.PAGE_FOR_CHALLENGE)
  void observeModeDoesNotTakeALoginPageForARefusal(Site site) {
    site.send(Call.post("/observed/secure?report=/Finance/a").form("a=b"))
        .assertRan()
        .assertStatus(401);
  }

  @OnEverySite
  void aConnectionServesOnAfterARefusal(Site site) {
    try (Wire wire = new Wire(site.server().port)) {
      for (String program : List.of("/Home/x", "/Finance/a", "/Home/y", "/Finance/b")) {
        Call call = Call.post("/reports/secure").as("ann").form("report=" + program + "&pad=xxxx");
        Result result = Result.of(site.server(), call, () -> wire.send(call));
        if (program.startsWith("/Home")) {
          result.assertRefused("outside_roots");
        } else {
          result.assertRan(program);
        }
      }
    }
  }
}
