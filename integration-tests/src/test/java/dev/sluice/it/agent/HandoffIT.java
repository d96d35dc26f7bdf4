package dev.sluice.it.agent;

import static dev.sluice.it.agent.Estate.TRUSTED;
import static dev.sluice.it.agent.Estate.UNTRUSTED;
import static dev.sluice.it.agent.Estate.call;

import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Jdk;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A request's context follows its work, and stays on no thread afterwards. */
@ResourceLock(Estate.LOCK)
class HandoffIT {
  private static final List<String> AFTERWARDS =
      List.of(
          "background", "background-on-pool", "background-on-scheduler", "background-on-fork-join");

  private static List<String> ways(Estate estate) {
    String ways =
        "thread execute submit schedule fork-join completable stage twice-handed timer async-context";
    boolean hasVirtual = !estate.server.flavor.jdk().equals(Jdk.CURRENT);
    return List.of((ways + (hasVirtual ? " virtual" : "")).split(" "));
  }

  @ParameterizedTest
  @EnumSource(names = {"TOMCAT_9", "TOMCAT_11"})
  void onTomcatItFollowsANonBlockingRead(Flavor flavor) {
    for (String body : List.of("", "text")) {
      Function<String, Call> listening =
          program ->
              call(program, "early", null)
                  .header("X-Via", "read-listener")
                  .body("text/plain", body);
      Estate.on(flavor).assertRefusedByDatabase(listening.apply(UNTRUSTED));
      Estate.on(flavor).assertWrites(listening.apply(TRUSTED));
    }
  }

  @OnEveryEstate
  void aRefusalFollowsTheWorkAndDoesNotStick(Estate estate) {
    for (String via : ways(estate)) {
      estate
          .assertRefusedByDatabase(call(UNTRUSTED, "early", null).header("X-Via", via))
          .assertRecord("program", UNTRUSTED, "path", "/app/use/it");
    }
    AFTERWARDS.forEach(
        via -> estate.assertWrites(call(UNTRUSTED, "early", null).header("X-Via", via)));
  }

  @OnEveryEstate
  void aPermitFollowsTheWorkAndDoesNotStick(Estate estate) {
    estate.server.changePolicy(estate.policy + "  background: refuse\n");
    try {
      ways(estate)
          .forEach(via -> estate.assertWrites(call(TRUSTED, "early", null).header("X-Via", via)));
      for (String via : AFTERWARDS) {
        estate
            .assertRefusedByDatabase(call(TRUSTED, "early", null).header("X-Via", via))
            .assertRecord("rule", "background: refuse", "path", null);
      }
      estate.assertWrites(call(TRUSTED, "hikari", null));
    } finally {
      estate.server.changePolicy(estate.policy);
    }
  }
}
