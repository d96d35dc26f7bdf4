package dev.sluice.bench.server;

import static dev.sluice.bench.measure.Answers.expect;
import static java.util.Objects.requireNonNull;

import dev.sluice.bench.measure.Effort;
import dev.sluice.bench.measure.Rounds;
import dev.sluice.bench.measure.Stopwatch;
import dev.sluice.bench.measure.Table;
import dev.sluice.bench.measure.Target;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Tomcat;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Throughput where the server is the bottleneck: each Tomcat in turn has one core, and the client
 * another. Two JVMs compile the same code differently, so all are started several times.
 *
 * @param <C> a contender
 */
final class Contest<C> {
  /** A JVM that is to have one core is sized for one. */
  private static final String[] ONE_CORE = {"-XX:+UseSerialGC", "-XX:ActiveProcessorCount=1"};

  /** A virtual machine's speed changes within a tenth of a second, so only close turns compare. */
  private static final Duration TURN = Duration.ofMillis(10);

  private static final Duration WARMING = Duration.ofMillis(500);
  private static final int ROUNDS_IN_A_SET = 40;
  private static final int MOST_SETS = 80;
  private static final double IDLE_COMPILERS = 0.02;

  private final List<C> contenders;

  /** For each start of the JVMs, the results for each request. */
  private final List<List<Rounds<C, Result>>> starts = new ArrayList<>();

  /** One turn's throughput, with the CPU time of its whole set. */
  private record Result(double perSecond, double cpuMicros) {}

  /** Starts a contender's Tomcat and checks its answers. Returns the requests to time. */
  interface Entrant<C> {
    List<Call> start(C contender, Lineup<C> lineup);
  }

  private Contest(List<C> contenders) {
    this.contenders = contenders;
  }

  static <C> Contest<C> of(List<C> contenders, Effort effort, Entrant<C> entrant) throws Exception {
    expect("two cores to use", false, Cores.ALL.first().equals(Cores.ALL.last()));
    Contest<C> contest = new Contest<>(contenders);
    for (int start = 0; start < effort.pick(3, 1); start++) {
      try (Lineup<C> lineup = new Lineup<>(ONE_CORE)) {
        contest.play(lineup, effort, entrant);
      }
    }
    return contest;
  }

  private void play(Lineup<C> lineup, Effort effort, Entrant<C> entrant) throws Exception {
    Map<C, List<Call>> calls = new HashMap<>();
    for (C contender : contenders) {
      List<Call> own = entrant.start(contender, lineup);
      calls.put(contender, own);
      Tomcat tomcat = lineup.tomcat(contender);
      // Before it is pinned, since on one core the compiler would need minutes.
      lineup.warmUp(
          contender, effort, connections -> own.forEach(call -> warm(tomcat, call, connections)));
      Cores.ALL.first().pin(tomcat);
    }
    Map<C, Tomcat> tomcats = lineup.runAll();
    List<Rounds<C, Result>> results = new ArrayList<>();
    Cores.ALL.last().pinThisThread();
    try {
      for (int i = 0; i < requireNonNull(calls.get(contenders.get(0))).size(); i++) {
        Map<C, Seat> seats = new HashMap<>();
        for (C each : contenders) {
          seats.put(
              each,
              new Seat(requireNonNull(tomcats.get(each)), requireNonNull(calls.get(each)).get(i)));
        }
        results.add(time(seats, effort));
        for (Seat seat : seats.values()) {
          seat.client.close();
        }
      }
    } finally {
      Cores.ALL.pinThisThread();
    }
    starts.add(results);
  }

  private static void warm(Tomcat tomcat, Call call, int connections) {
    try (Client client = new Client(tomcat, call, connections)) {
      client.repeatFor(WARMING);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Pinning sends a JVM down paths that it has not compiled, and its compiler then takes a third of
   * the core for seconds. So a set of rounds counts only if all the compilers rested during it.
   */
  private Rounds<C, Result> time(Map<C, Seat> seats, Effort effort) throws Exception {
    Rounds<C, Result> results = new Rounds<>();
    int wanted = effort.pick(3, 1);
    for (int played = 0; wanted > 0; played++) {
      expect("the compilers rest within " + MOST_SETS + " sets", true, played < MOST_SETS);
      seats.values().forEach(Seat::mark);
      Stopwatch watch = new Stopwatch();
      Rounds<C, Double> set =
          Rounds.of(
              ROUNDS_IN_A_SET,
              contenders,
              each -> requireNonNull(seats.get(each)).client.repeatFor(TURN));
      double compiling = seats.values().stream().mapToDouble(Seat::compilerSeconds).sum();
      if (effort == Effort.QUICK || compiling < IDLE_COMPILERS * watch.seconds()) {
        wanted--;
        seats.forEach(
            (each, seat) -> {
              double cpuMicros = seat.cpuMicros();
              set.resultsOf(each)
                  .forEach(perSecond -> results.add(each, new Result(perSecond, cpuMicros)));
            });
      }
    }
    return results;
  }

  /** A Tomcat with its client, and what they have used since the last mark. */
  private static final class Seat {
    final Client client;
    private final Tomcat tomcat;
    private long answers;
    private double cpu;
    private double compiler;

    Seat(Tomcat tomcat, Call call) throws IOException {
      this.tomcat = tomcat;
      this.client = new Client(tomcat, call, Wrk.CONNECTIONS);
    }

    void mark() {
      answers = client.answers();
      cpu = Lineup.cpuSeconds(tomcat, "");
      compiler = Lineup.cpuSeconds(tomcat, "Compiler");
    }

    double compilerSeconds() {
      return Lineup.cpuSeconds(tomcat, "Compiler") - compiler;
    }

    double cpuMicros() {
      return (Lineup.cpuSeconds(tomcat, "") - cpu) * 1e6 / (client.answers() - answers);
    }
  }

  /** One contender's share of another's throughput, at the request with that index. */
  Share share(int request, C ours, C theirs) {
    return new Share(request, ours, theirs);
  }

  final class Share {
    private final int request;
    private final C ours;
    private final C theirs;

    private Share(int request, C ours, C theirs) {
      this.request = request;
      this.ours = ours;
      this.theirs = theirs;
    }

    double median() {
      return Rounds.median(ofEachStart());
    }

    /** With the CPU time, which needs a JVM for each. */
    Table.Line report(Table.Line line, String peer, @Nullable Target target) {
      line.sluice(cpuMicros(ours), "µs of CPU").beside(peer, cpuMicros(theirs), "µs");
      return report(line, target);
    }

    Table.Line report(Table.Line line, @Nullable Target target) {
      String meaning =
          "of its throughput (%s to %s)"
              .formatted(
                  Table.rounded(ofEachStart().min().orElseThrow()),
                  Table.rounded(ofEachStart().max().orElseThrow()));
      return target == null
          ? line.figure(median(), meaning)
          : line.figure(median(), meaning, target);
    }

    private DoubleStream ofEachStart() {
      return starts.stream()
          .mapToDouble(start -> start.get(request).ratio(ours, theirs, Result::perSecond));
    }

    private double cpuMicros(C contender) {
      return Rounds.median(
          starts.stream()
              .mapToDouble(start -> start.get(request).median(contender, Result::cpuMicros)));
    }
  }
}
