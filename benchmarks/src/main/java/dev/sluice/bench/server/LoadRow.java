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

/**
 * Throughput over loopback. Two JVMs with the same code compile it differently, so the rounds are
 * spread over several sets of Tomcats.
 */
public final class LoadRow implements Row {
  private static final List<Guarding> ALL = List.of(Guarding.values());

  private enum Work {
    GET("permitted GET", 0.97),
    POST("permitted 2 KB POST", 0.94),
    PARSED_POST("the same POST, which the servlet parses", 0.94),
    REFUSAL("refusals, with the default sinks", 0.85);

    final String label;
    final double target;

    Work(String label, double target) {
      this.label = label;
      this.target = target;
    }

    Call call(Guarding guarding) {
      return switch (this) {
        case GET -> Shape.GET.askingFor(Site.PERMITTED);
        case POST -> Shape.POST.askingFor(Site.PERMITTED);
        case PARSED_POST -> Shape.POST.askingFor("/parse", Site.PERMITTED);
        case REFUSAL -> guarding.bySluice() ? Shape.GET.askingFor(Site.REFUSED) : Site.forbidden();
      };
    }

    /** The servlet's, if it runs. */
    String answer() {
      return this == PARSED_POST
          ? Site.PERMITTED
          : (this == POST ? Shape.POST : Shape.GET).answer();
    }
  }

  private final Map<Work, Rounds<Guarding, Wrk>> results = new EnumMap<>(Work.class);

  /** Answered by each Tomcat of the current set. */
  private final Map<Guarding, Long> refusals = new EnumMap<>(Guarding.class);

  @Override
  public List<String> programsNeeded() {
    return List.of("wrk", "taskset");
  }

  @Override
  public void measure(Effort effort, Table table) throws Exception {
    for (int set = 0; set < effort.pick(3, 1); set++) {
      runSet(List.of(Work.GET, Work.POST, Work.PARSED_POST), effort);
      runSet(List.of(Work.REFUSAL), effort);
    }
    results.forEach(
        (work, rounds) -> {
          for (Guarding guarding : List.of(VALVE, AGENT)) {
            table
                .line("Load, " + work.label + ", " + guarding.label())
                .sluice(rounds.median(guarding, Wrk::perSecond), "a second")
                .beside("bare", rounds.median(BARE, Wrk::perSecond), "a second")
                .control(rounds.ratio(CONTROL, BARE, Wrk::perSecond))
                .figure(
                    rounds.ratio(guarding, BARE, Wrk::perSecond),
                    "of its throughput",
                    Target.atLeast(work.target));
          }
        });
  }

  private void runSet(List<Work> works, Effort effort) throws Exception {
    boolean refusing = works.contains(Work.REFUSAL);
    refusals.clear();
    try (Lineup<Guarding> lineup = new Lineup<>()) {
      for (Guarding guarding : ALL) {
        lineup.start(guarding, tomcat(guarding, refusing));
        for (Work work : works) {
          Reply reply = lineup.send(guarding, work.call(guarding));
          expect(guarding + "'s status", refusing ? 403 : 200, reply.status());
          expect(guarding + " ran it", !refusing, reply.text().equals(work.answer()));
        }
        lineup.warmUp(
            guarding,
            effort,
            connections -> works.forEach(work -> burst(lineup, guarding, work, connections)));
      }
      for (Work work : works) {
        results
            .computeIfAbsent(work, first -> new Rounds<>())
            .play(
                effort.pick(refusing ? 8 : 4, 1),
                ALL,
                guarding -> burst(lineup, guarding, work, Wrk.CONNECTIONS));
      }
      for (Guarding guarding : List.of(VALVE, AGENT)) {
        requireRecorded(lineup.finish(guarding), refusals.getOrDefault(guarding, 0L));
      }
    }
  }

  /** Only Tomcat's own refusals get an access log. */
  private static Tomcat tomcat(Guarding guarding, boolean refusing) {
    Tomcat tomcat = Site.tomcat("load", guarding, Site.POLICY);
    if (refusing && !guarding.bySluice()) {
      tomcat.inHost(
          "<Valve className='org.apache.catalina.valves.AccessLogValve' pattern='common'/>");
    }
    return tomcat;
  }

  private Wrk burst(Lineup<Guarding> lineup, Guarding guarding, Work work, int connections) {
    Wrk burst =
        Wrk.run(
            Cores.ALL,
            lineup.tomcat(guarding),
            lineup.asAnn(guarding, work.call(guarding)),
            connections);
    refusals.merge(guarding, burst.refused(), Long::sum);
    expect(guarding + "'s refusals", work == Work.REFUSAL ? burst.answered() : 0, burst.refused());
    return burst;
  }

  /** There can be more records than answers, as wrk hangs up on its last requests. */
  private static void requireRecorded(Tomcat tomcat, long answered) {
    long recorded = tomcat.journal().incidents().count();
    expect("refusals missing from the journal", 0L, Math.max(0, answered - recorded));
    Disk.delete(tomcat.journal().directory());
  }
}
