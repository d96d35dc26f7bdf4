package dev.sluice.bench.decision;

import static dev.sluice.bench.measure.Answers.expect;

import dev.sluice.bench.measure.Effort;
import dev.sluice.bench.measure.Fork;
import dev.sluice.bench.measure.Fork.Cost;
import dev.sluice.bench.measure.Machine;
import dev.sluice.bench.measure.Rounds;
import dev.sluice.bench.measure.Row;
import dev.sluice.bench.measure.Table;
import dev.sluice.bench.measure.Target;
import java.util.List;
import org.openjdk.jmh.runner.RunnerException;

/** One decision, beside three libraries. */
public final class DecisionRow implements Row {
  private static final int STRANGERS = 2_000_000;

  @Override
  public void measure(Effort effort, Table table) throws Exception {
    double mostBytes = 0;
    for (int folders : effort == Effort.FULL ? List.of(100, 10_000, 100_000) : List.of(100)) {
      // The other two are so far behind that one turn settles it.
      Rounds<Engine, Cost> close =
          Rounds.of(
              effort.pick(7, 1), List.of(Engine.SLUICE, Engine.SPRING), e -> cost(e, folders));
      double nanos = close.median(Engine.SLUICE, Cost::nanos);
      for (Engine peer : List.of(Engine.SPRING, Engine.CASBIN, Engine.CEDAR)) {
        double peerNanos =
            peer == Engine.SPRING ? close.median(peer, Cost::nanos) : cost(peer, folders).nanos();
        double ratio =
            peer == Engine.SPRING
                ? close.ratio(peer, Engine.SLUICE, Cost::nanos)
                : peerNanos / nanos;
        table
            .line("Decision, " + Table.rounded(folders) + " folders")
            .sluice(nanos, "ns")
            .beside(peer.label, peerNanos, "ns")
            .figure(ratio, "times as fast", Target.atLeast(1));
      }
      mostBytes = Math.max(mostBytes, close.median(Engine.SLUICE, Cost::bytes));
    }
    table.line("Decision: allocation").figure((double) Math.round(mostBytes), "B");
    table
        .line("Decision: heap kept for " + Table.rounded(STRANGERS) + " new names")
        .figure(keptForStrangers(), "MB", Target.atMost(0));
  }

  private static Cost cost(Engine engine, int folders) throws RunnerException {
    return new Fork(DecisionBenchmark.class, "decide")
        .param("engine", engine)
        .param("folders", folders)
        .run(2000, 2000);
  }

  /** In whole megabytes. A cache of users or names would keep a hundred. */
  private static double keptForStrangers() throws Exception {
    Decider decider = Engine.SLUICE.load(new Population(100));
    double kept =
        Machine.megabytesKeptBy(
            () -> {
              for (int i = 0; i < STRANGERS; i++) {
                expect(
                    "a stranger",
                    false,
                    decider.permits("guest" + i, Population.folder(i) + "/run" + i));
                expect(
                    "a new program",
                    true,
                    decider.permits(Population.memberOf(0), Population.folder(0) + "/run" + i));
              }
              return decider;
            });
    return Math.max(0, Math.rint(kept));
  }
}
