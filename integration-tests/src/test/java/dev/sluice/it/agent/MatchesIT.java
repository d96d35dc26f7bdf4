package dev.sluice.it.agent;

import static dev.sluice.it.agent.Estate.TRUSTED;
import static dev.sluice.it.agent.Estate.call;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.it.harness.Probe;
import dev.sluice.it.harness.Result;
import dev.sluice.it.harness.Wide;
import dev.sluice.testing.Await;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Command;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Server;
import dev.sluice.testing.server.Tomcat;
import org.junit.jupiter.api.Test;

/**
 * A protected resource that only permitted programs use has matched, and a misspelt one has not.
 */
@Wide
class MatchesIT {
  @Test
  void permittedUseCountsEvenOnAConnectionOlderThanItsEntry() throws Exception {
    Estate estate = new Estate(new Tomcat(Flavor.TOMCAT_9, "matches"));
    String late = "    - {url: 'jdbc:h2:mem:guarded', roots: [/Finance/trusted]}\n";
    try (Server server =
        estate.server.policy(estate.policy.replace(late, "")).withAgent().start()) {
      server.changePolicy(estate.policy.replace(late, late + late.replace("guarded", "gaurded")));
      Await.until("the new entries are listed", () -> neverMatched(server).contains("gaurded"));
      assertThat(neverMatched(server))
          .contains("mem:guarded", "creds", "process")
          .doesNotContain("postgresql");

      estate.send(call(TRUSTED, "h2", null)).assertRan();
      estate.send(call(TRUSTED, "read", "vault/creds")).assertRan();
      estate.send(call(TRUSTED, "process", server.base.resolve("made").toString())).assertRan();

      Await.until("the process has matched", () -> !neverMatched(server).contains("process"));
      assertThat(neverMatched(server))
          .contains("gaurded", "keys")
          .doesNotContain("mem:guarded", "creds");
    }
  }

  @Test
  void aMisspeltParameterIsNotedUntilARequestNamesAProgram() {
    String policy = "version: 1\napps: {/app: {parameters: [reprot], roots: [/R]}}\n";
    try (Server server =
        new Tomcat(Flavor.TOMCAT_9, "unnamed")
            .withValve()
            .policy(policy)
            .deploy("/app", Probe.app(""))
            .start()) {
      Result.of(server, Call.get("/app/run?report=/R/x")).assertRan("/R/x");
      Await.until(
          "it is noted",
          () ->
              Command.sluice(server.base, "doctor")
                  .out()
                  .contains("names for /app has never matched"));

      Result.of(server, Call.get("/app/run?reprot=/Other/x"));
      Await.until("it has matched", () -> !neverMatched(server).contains("/app"));
    }
  }

  private static String neverMatched(Server server) {
    Command status = Command.sluice(server.base, "status", "--json");
    return Disk.call(() -> new ObjectMapper().readTree(status.out()))
        .findPath("neverMatched")
        .toString();
  }
}
