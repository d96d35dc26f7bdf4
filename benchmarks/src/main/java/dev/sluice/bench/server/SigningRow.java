package dev.sluice.bench.server;

import static dev.sluice.bench.measure.Answers.expect;
import static dev.sluice.bench.site.Guarding.VALVE;

import dev.sluice.bench.measure.Effort;
import dev.sluice.bench.measure.Rounds;
import dev.sluice.bench.measure.Row;
import dev.sluice.bench.measure.Table;
import dev.sluice.bench.measure.Target;
import dev.sluice.bench.site.Shape;
import dev.sluice.bench.site.Site;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Disk;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** What signed records cost: the same refusals with {@code audit.sign} on and off. */
public final class SigningRow implements Row {
  private static final Call REFUSED = Shape.GET.askingFor(Site.REFUSED);

  private enum Contender {
    SIGNED,
    UNSIGNED,
    UNSIGNED_AGAIN
  }

  private final Rounds<Contender, Wrk> rounds = new Rounds<>();

  @Override
  public List<String> programsNeeded() {
    return List.of("wrk", "taskset");
  }

  @Override
  public void measure(Effort effort, Table table) throws Exception {
    for (int set = 0; set < effort.pick(3, 1); set++) {
      try (Lineup<Contender> lineup = new Lineup<>()) {
        runSet(lineup, effort);
      }
    }
    table
        .line("Refusals with signed records, Valve")
        .sluice(rounds.median(Contender.SIGNED, Wrk::perSecond), "a second")
        .beside("unsigned", rounds.median(Contender.UNSIGNED, Wrk::perSecond), "a second")
        .control(rounds.ratio(Contender.UNSIGNED_AGAIN, Contender.UNSIGNED, Wrk::perSecond))
        .figure(
            rounds.ratio(Contender.SIGNED, Contender.UNSIGNED, Wrk::perSecond),
            "of its throughput",
            Target.atLeast(0.98));
  }

  private void runSet(Lineup<Contender> lineup, Effort effort) throws Exception {
    for (Contender contender : Contender.values()) {
      String audit = "audit: {sinks: [], sign: " + (contender == Contender.SIGNED) + "}\n";
      lineup.start(contender, Site.tomcat("signing-" + contender, VALVE, Site.POLICY + audit));
      lineup.warmUp(contender, effort, connections -> burst(lineup, contender, connections));
    }
    rounds.play(
        effort.pick(12, 1),
        List.of(Contender.values()),
        contender -> burst(lineup, contender, Wrk.CONNECTIONS));
    for (Contender contender : Contender.values()) {
      Path journal = lineup.finish(contender).journal().directory();
      expect(
          contender + " signs",
          contender == Contender.SIGNED,
          Files.exists(journal.resolve("signing.1")));
      Disk.delete(journal);
    }
  }

  private static Wrk burst(Lineup<Contender> lineup, Contender contender, int connections) {
    Wrk burst =
        Wrk.run(Cores.ALL, lineup.tomcat(contender), lineup.asAnn(contender, REFUSED), connections);
    expect("refusals", burst.answered(), burst.refused());
    return burst;
  }
}
