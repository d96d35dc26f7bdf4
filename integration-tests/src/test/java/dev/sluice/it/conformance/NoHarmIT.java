package dev.sluice.it.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Probe;
import dev.sluice.it.harness.Result;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Journal;
import dev.sluice.testing.server.Reply;
import dev.sluice.testing.server.Wire;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** What clients do that a guard must not turn into an error, or into an attempt. */
@UsesSites
class NoHarmIT {
  @OnEverySite
  void theApplicationsCorsFilterAnswersAPreflightAndNothingRuns(Site site) {
    Reply answered =
        site.send(preflight("/server/cors/run?report=/Finance/a"))
            .assertRan()
            .assertStatus(200)
            .reply();
    assertThat(answered.header("Access-Control-Allow-Origin")).isEqualTo("https://theirs.example");
    for (String door : List.of("/server/run", "/server/action")) {
      site.bare().send(preflight(door + "?report=/Home/x")).assertRan("/Home/x");
      site.send(preflight(door + "?report=/Home/x")).assertRan();
      site.send(preflight(door).form("report=/Home/x")).assertRan();
    }
    site.send(
            preflight("/server/api/x")
                .header("X-Report", "/Home/x")
                .body("text/xml", "<uri>/Home/x</uri>"))
        .assertRan();
  }

  @OnEverySite
  void onlyAListedOriginMayReadARefusal(Site site) {
    Function<String, Reply> from =
        origin ->
            site.send(Call.get("/server/run?report=/Home/x").header("Origin", origin))
                .assertRefused("outside_roots")
                .reply();
    assertThat(from.apply("https://front.example").header("Access-Control-Allow-Origin"))
        .isEqualTo("https://front.example");
    assertThat(from.apply("https://other.example").header("Access-Control-Allow-Origin")).isNull();
  }

  @OnEverySite
  void aClientThatSendsAllOfALargeUploadReadsItsRefusal(Site site) {
    Call call = Call.post("/reports/run?report=/Home/x").multipart("file", "x".repeat(20 << 20));
    try (Wire wire = new Wire(site.server().port)) {
      Result.of(site.server(), call, () -> wire.send(call)).assertRefused("outside_roots");
    }
  }

  @OnEverySite(with = Feature.DRAIN_AFTER_CHALLENGE)
  void aClientThatSendsAllOfALargeUploadReadsItsChallenge(Site site) {
    Call call =
        Call.post("/reports/run?report=/Finance/a")
            .body("application/octet-stream", new byte[20 << 20]);
    try (Wire wire = new Wire(site.server().port)) {
      Result.of(site.server(), call, () -> wire.send(call)).assertRan().assertStatus(401);
    }
  }

  @OnEverySite
  void aCancelledUploadIsNoAttempt(Site site) {
    Call call =
        Call.post("/reports/run?report=/Finance/a")
            .as("ann")
            .multipart("file", "x".repeat(100_000));
    Journal.Mark mark = site.server().journal().mark();
    try (Wire wire = new Wire(site.server().port)) {
      wire.write(Arrays.copyOf(call.bytes(), 50_000)).endOutputAndAwaitClose();
    }
    assertThat(Probe.ran(site.server(), call)).isEmpty();
    assertThat(mark.decisions()).isEmpty();
  }

  private static Call preflight(String target) {
    return Call.of("OPTIONS", target)
        .header("Origin", "https://theirs.example")
        .header("Access-Control-Request-Method", "POST");
  }
}
