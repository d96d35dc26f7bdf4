package dev.sluice.it.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Probe;
import dev.sluice.it.harness.Result;
import dev.sluice.it.probe.StepsServlet;
import dev.sluice.testing.Await;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Server;
import dev.sluice.testing.server.Tomcat;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Every policy here refuses the program, each at another place. No change lets it run. */
class MovingEntrypointsIT {
  private static final String AT_THE_ENTRY = policy("parameters: [report]");
  private static Server server;

  @BeforeAll
  static void start() {
    server =
        new Tomcat(Flavor.TOMCAT_9, "moving")
            .withAgent()
            .policy(AT_THE_ENTRY)
            .deploy("/app", Probe.app(Probe.servlet(StepsServlet.class, "/steps")))
            .start();
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  @Test
  void nothingForbiddenRunsWhileEntryPointsAreAddedMovedAndRemoved() throws Exception {
    AtomicBoolean editing = new AtomicBoolean(true);
    Callable<Set<Integer>> client =
        () -> {
          Set<Integer> statuses = new HashSet<>();
          for (int sent = 0; editing.get() && sent < 100_000; sent++) {
            statuses.add(server.send(forbidden()).status());
            LockSupport.parkNanos(2_000_000);
          }
          return statuses;
        };
    ExecutorService clients = Executors.newFixedThreadPool(2);
    List<Future<Set<Integer>>> seen = List.of(clients.submit(client), clients.submit(client));
    try {
      for (String policy :
          List.of(
              at("fourth"), at("third"), AT_THE_ENTRY, at("second"), at("first"), at("fourth"))) {
        server.changePolicy(policy);
        Call permitted = Call.get("/app/steps?report=/Finance/a");
        server.send(permitted);
        assertThat(Probe.ran(server, permitted)).containsExactly("/Finance/a");
      }
    } finally {
      editing.set(false);
      clients.shutdown();
    }

    for (Future<Set<Integer>> statuses : seen) {
      assertThat(statuses.get()).containsExactly(403);
    }
    assertThat(Disk.read(server.base.resolve("probe.log"))).doesNotContain("ran\t/Home/x");
    server.changePolicy(AT_THE_ENTRY);
  }

  @Test
  void aRequestInProgressIsStillCheckedWhereItsPolicyChecked() throws Exception {
    for (String next : List.of(at("first"), AT_THE_ENTRY)) {
      server.changePolicy(at("third"));
      Path gate = server.base.resolve("gate" + next.hashCode());
      Call call = forbidden().header("X-Gate", gate);
      CompletableFuture<Result> result =
          CompletableFuture.supplyAsync(() -> Result.of(server, call));
      Await.until(
          "it is past the first method",
          () -> !Probe.traced(server, call.token, "waiting").isEmpty());

      server.changePolicy(next);
      Disk.write(gate, "");

      result.get().assertRefused("outside_roots");
    }
  }

  private static Call forbidden() {
    return Call.get("/app/steps?report=/Home/x");
  }

  private static String at(String method) {
    return policy(
        "entrypoints: [{class: %s, method: %s}]".formatted(StepsServlet.class.getName(), method));
  }

  private static String policy(String keys) {
    return """
        version: 1
        apps: {/app: {roots: [/Finance], authorize: false, %s}}
        audit: {anonymous-rate: 1000000, sinks: []}
        """
        .formatted(keys);
  }
}
