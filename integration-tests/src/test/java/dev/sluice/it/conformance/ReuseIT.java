package dev.sluice.it.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Probe;
import dev.sluice.it.harness.Result;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Wire;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;

/** A container reuses its request objects. Nothing passes between requests. */
@UsesSites
class ReuseIT {
  private static final List<Function<String, Call>> CARRIERS =
      List.of(
          name -> Call.get("/reports/secure?report=" + name),
          name -> Call.post("/reports/secure").form("report=" + name),
          name -> Call.post("/reports/secure").multipart("report", name),
          name -> Call.post("/reports/secure").form("report=" + name).chunked());

  @OnEverySite
  void eachRequestOnAConnectionIsJudgedForItsOwnUserAndName(Site site) {
    Random random = new Random(1);
    try (Wire wire = new Wire(site.server().port)) {
      for (int i = 0; i < 24; i++) {
        String user = random.nextBoolean() ? "ann" : "bob";
        String name = "/Finance/plans/" + i / 2;
        Call call = CARRIERS.get(random.nextInt(CARRIERS.size())).apply(name).as(user);

        Result result = Result.of(site.server(), call, () -> wire.send(call));

        if (user.equals("ann")) {
          result.assertRan(name);
        } else {
          result.assertRefused("folder_denied").assertRecord("user", "bob", "program", name);
          assertThat(result.records().get(0).has("also")).isFalse();
        }
      }
    }
  }

  @OnEverySite
  void aPermittedRequestLeavesItsConnectionOpen(Site site) {
    try (Wire wire = new Wire(site.server().port)) {
      for (Function<String, Call> carrier : CARRIERS) {
        for (String name : List.of("/Finance/first", "/Finance/second")) {
          Call call = carrier.apply(name).as("ann");
          Result.of(site.server(), call, () -> wire.send(call)).assertRan(name);
        }
      }
    }
  }

  @OnEverySite
  void aBodyThatWasScannedAndLeftUnreadIsNotGivenToTheNextRequest(Site site) {
    try (Wire wire = new Wire(site.server().port)) {
      for (String app : List.of("/free", "/reports")) {
        Call unread = Call.post("/reports/echo/unread").form("report=/Finance/first").as("ann");
        Call next = Call.post(app + "/run").form("report=/Finance/second").as("ann");

        assertThat(wire.send(unread).status()).isEqualTo(200);
        Result.of(site.server(), next, () -> wire.send(next)).assertRan("/Finance/second");
      }
    }
  }

  @OnEverySite
  void requestsThatArriveInOnePacketAreKeptApart(Site site) {
    List<Call> calls =
        Stream.of("/Finance/a", "/Home/x", "/Finance/b")
            .map(name -> CARRIERS.get(1).apply(name).as("ann"))
            .toList();
    ByteArrayOutputStream packet = new ByteArrayOutputStream();
    calls.forEach(call -> packet.writeBytes(call.bytes()));

    try (Wire wire = new Wire(site.server().port).write(packet.toByteArray())) {
      assertThat(calls.stream().map(call -> wire.read().status())).containsExactly(200, 403, 200);
    }

    assertThat(calls.stream().map(call -> Probe.ran(site.server(), call)))
        .containsExactly(List.of("/Finance/a"), List.of(), List.of("/Finance/b"));
  }
}
