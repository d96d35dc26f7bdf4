package dev.sluice.it.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Result;
import dev.sluice.testing.TestIssuer;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Wire;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** Groups, tokens and addresses from a proxy. Each Tomcat here has a {@code RemoteIpValve}. */
@UsesSites
class SignOnIT {
  private static final String PLANS = "/Finance/plans/q";
  private static final String PROXY = "127.0.0.2";

  @OnEverySite
  void groupsComeFromOneHeaderInOneSpelling(Site site) {
    Supplier<Call> eve = () -> office().header("X-Forwarded-For", "10.1.0.1");
    send(site, PROXY, eve.get().header("X-User-Groups", "other, auditor")).assertRan(PLANS);
    send(site, PROXY, eve.get().header("X-User-Groups", "other")).assertRefused("folder_denied");
    for (String second : List.of("X-User-Groups", "X_User_Groups")) {
      send(site, PROXY, eve.get().header("X-User-Groups", "auditor").header(second, "other"))
          .assertRefused("not_authenticated");
    }
    send(site, "127.0.0.3", office().header("X-User-Groups", "auditor"))
        .assertRefused("not_authenticated");
  }

  @OnEverySite
  void aForwardedAddressCountsOnlyFromATrustedProxyAndOnlyItsOwnPart(Site site) {
    Function<String, Call> via =
        hops -> office().header("X-User-Groups", "auditor").header("X-Forwarded-For", hops);
    send(site, PROXY, via.apply("203.0.113.9, 2001:db8::7")).assertRan(PLANS);
    for (String hops : List.of("10.1.0.1, 203.0.113.9", "203.0.113.9, 10.1.0.1, 203.0.113.9")) {
      send(site, PROXY, via.apply(hops))
          .assertRefused("network_denied")
          .assertRecord("client", "203.0.113.9", "user", "eve");
    }
    send(site, "127.0.0.4", via.apply("10.1.0.1"))
        .assertRefused("network_denied")
        .assertRecord("client", "127.0.0.4");
    send(site, "127.0.0.4", Call.get("/office/style.css")).assertRefused("network_denied");
  }

  @OnEverySite
  void aTokenIsVerifiedAndLeavesNoTrace(Site site) {
    Function<String, Call> with =
        token -> Call.get("/signed/run?report=" + PLANS).header("X-Token", token);
    site.send(with.apply(Site.ISSUER.token("eve", "auditor"))).assertRan(PLANS);
    Result denied =
        site.send(with.apply("Bearer " + Site.ISSUER.token("eve", "other")))
            .assertRefused("folder_denied")
            .assertRecord("user", "eve");
    Result forged =
        site.send(with.apply(new TestIssuer("one", "RS256").token("ann")))
            .assertRefused("not_authenticated");
    forged.assertRecord(
        "rule", "the sign-on is refused: the token's signature is wrong", "user", null);
    assertThat(denied + " " + forged + site.server().log()).doesNotContain("eyJ");
  }

  private static Call office() {
    return Call.get("/office/run?report=" + PLANS).header("X-User", "eve");
  }

  private static Result send(Site site, String from, Call call) {
    try (Wire wire = new Wire(site.server().port, from)) {
      return Result.of(site.server(), call, () -> wire.send(call));
    }
  }
}
