package dev.sluice.bench.server;

import static dev.sluice.bench.measure.Answers.expect;

import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Command;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Server;
import java.nio.file.Path;
import java.util.stream.Stream;

/** One second of one request from {@code wrk}, on loopback. */
record Wrk(long answered, long refused, double perSecond) {
  static final int CONNECTIONS = 16;

  private static final String SCRIPT =
      """
      init = function(args)
        local bytes = io.open(args[1], "rb"):read("*a")
        wrk.format = function() return bytes end
      end
      done = function(run)
        local e = run.errors
        print("result", run.requests, e.status, run.duration, e.connect + e.read + e.write + e.timeout)
      end
      """;

  static Wrk run(Cores cores, Server server, Call call, int connections) {
    Path script = Disk.write(server.base.resolve("wrk.lua"), SCRIPT);
    Path request = Disk.write(server.base.resolve("wrk.http"), call.bytes());
    Command wrk =
        Command.run(
            server.base,
            "taskset",
            "-c",
            cores.list(),
            "wrk",
            "-t1",
            "-c" + connections,
            "-d1",
            "--timeout",
            "30",
            "-s",
            script,
            server.uri("/"),
            "--",
            request);
    expect("wrk's status, with " + wrk, 0, wrk.status());
    long[] result =
        Stream.of(wrk.out().split("result")[1].strip().split("\\s+"))
            .mapToLong(Long::parseLong)
            .toArray();
    expect("broken connections", 0L, result[3]);
    return new Wrk(result[0], result[1], result[0] / (result[2] / 1e6));
  }
}
