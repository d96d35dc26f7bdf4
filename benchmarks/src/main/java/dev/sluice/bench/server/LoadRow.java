package dev.sluice.bench.server;

import static dev.sluice.bench.measure.Answers.expect;
import static dev.sluice.bench.site.Guarding.AGENT;
import static dev.sluice.bench.site.Guarding.BARE;
import static dev.sluice.bench.site.Guarding.CONTROL;
import static dev.sluice.bench.site.Guarding.VALVE;

import dev.sluice.bench.measure.Effort;
import dev.sluice.bench.measure.Rounds;
import dev.sluice.bench.measure.Row;
import dev.sluice.bench.measure.Table;
import dev.sluice.bench.measure.Target;
import dev.sluice.bench.site.Guarding;
import dev.sluice.bench.site.Shape;
import dev.sluice.bench.site.Site;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Reply;
import dev.sluice.testing.server.Tomcat;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** A flood of refusals, beside those of a security constraint, with both cores shared. */
public final class LoadRow implements Row {
  private static final List<Guarding> ALL = List.of(Guarding.values());

  /** Answered by each Tomcat. */
  private final Map<Guarding, Long> refusals = new EnumMap<>(Guarding.class);

  @Override
  public List<String> programsNeeded() {
    return List.of("wrk", "taskset");
  }

  @Override
  public void measure(Effort effort, Table table) throws Exception {
    try (Lineup<Guarding> lineup = new Lineup<>()) {
      for (Guarding guarding : ALL) {
        lineup.start(guarding, tomcat(guarding));
        Reply reply = lineup.send(guarding, refused(guarding));
        expect(guarding + "'s status", 403, reply.status());
        expect(guarding + " ran it", false, reply.text().equals(Shape.GET.answer()));
        lineup.warmUp(guarding, effort, connections -> burst(lineup, guarding, connections));
      }
      Rounds<Guarding, Wrk> rounds =
          Rounds.of(effort.pick(16, 1), ALL, guarding -> burst(lineup, guarding, Wrk.CONNECTIONS));
      for (Guarding guarding : List.of(VALVE, AGENT)) {
        requireRecorded(lineup.finish(guarding), refusals.getOrDefault(guarding, 0L));
        table
            .line("Refusals, with the default sinks, " + guarding.label())
            .sluice(rounds.median(guarding, Wrk::perSecond), "a second")
            .beside("bare", rounds.median(BARE, Wrk::perSecond), "a second")
            .control(rounds.ratio(CONTROL, BARE, Wrk::perSecond))
            .figure(
                rounds.ratio(guarding, BARE, Wrk::perSecond),
                "of its throughput",
                Target.atLeast(0.85));
      }
    }
  }

  private static Call refused(Guarding guarding) {
    return guarding.bySluice() ? Shape.GET.askingFor(Site.REFUSED) : Site.forbidden();
  }

  /** Only Tomcat's own refusals get an access log. */
  private static Tomcat tomcat(Guarding guarding) {
    Tomcat tomcat = Site.tomcat("load", guarding, Site.POLICY);
    if (!guarding.bySluice()) {
      tomcat.inHost(
          "<Valve className='org.apache.catalina.valves.AccessLogValve' pattern='common'/>");
    }
    return tomcat;
  }

  private Wrk burst(Lineup<Guarding> lineup, Guarding guarding, int connections) {
    Wrk burst =
        Wrk.run(
            Cores.ALL,
            lineup.tomcat(guarding),
            lineup.asAnn(guarding, refused(guarding)),
            connections);
    refusals.merge(guarding, burst.refused(), Long::sum);
    expect(guarding + "'s refusals", burst.answered(), burst.refused());
    return burst;
  }

  /** There can be more records than answers, as wrk hangs up on its last requests. */
  private static void requireRecorded(Tomcat tomcat, long answered) {
    long recorded = tomcat.journal().incidents().count();
    expect("refusals missing from the journal", 0L, Math.max(0, answered - recorded));
    Disk.delete(tomcat.journal().directory());
  }
}
