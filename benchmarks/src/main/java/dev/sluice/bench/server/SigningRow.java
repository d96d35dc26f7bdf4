package dev.sluice.bench.server;

import static dev.sluice.bench.measure.Answers.expect;
import static dev.sluice.bench.site.Guarding.VALVE;
import static java.util.Objects.requireNonNull;

import dev.sluice.bench.measure.Effort;
import dev.sluice.bench.measure.Rounds;
import dev.sluice.bench.measure.Row;
import dev.sluice.bench.measure.Table;
import dev.sluice.bench.measure.Target;
import dev.sluice.bench.site.Shape;
import dev.sluice.bench.site.Site;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Tomcat;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;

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
    return List.of("wrk");
  }

  @Override
  public void measure(Effort effort, Table table) throws Exception {
    for (int set = 0; set < effort.pick(3, 1); set++) {
      try (Lineup signed = new Lineup();
          Lineup unsigned = new Lineup();
          Lineup again = new Lineup()) {
        runSet(
            Map.of(
                Contender.SIGNED,
                signed,
                Contender.UNSIGNED,
                unsigned,
                Contender.UNSIGNED_AGAIN,
                again),
            effort);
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

  private void runSet(Map<Contender, Lineup> lineups, Effort effort) throws Exception {
    lineups.forEach(
        (contender, lineup) -> {
          String audit = "audit: {sinks: [], sign: " + (contender == Contender.SIGNED) + "}\n";
          lineup.start(VALVE, Site.tomcat("signing-" + contender, VALVE, Site.POLICY + audit));
          burst(lineup, effort.pick(10, 1));
        });
    rounds.play(
        effort.pick(12, 1),
        List.of(Contender.values()),
        contender -> burst(requireNonNull(lineups.get(contender)), 1));
    lineups.forEach(
        (contender, lineup) -> {
          Tomcat tomcat = lineup.tomcat(VALVE);
          tomcat.close();
          expect(
              contender + " signs",
              contender == Contender.SIGNED,
              Files.exists(tomcat.journal().directory().resolve("signing.1")));
          Disk.delete(tomcat.journal().directory());
        });
  }

  private static Wrk burst(Lineup lineup, int seconds) {
    Wrk burst = Wrk.run(lineup.tomcat(VALVE), lineup.asAnn(VALVE, REFUSED), seconds);
    expect("refusals", burst.answered(), burst.refused());
    return burst;
  }
}
