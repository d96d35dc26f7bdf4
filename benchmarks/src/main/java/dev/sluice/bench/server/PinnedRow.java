package dev.sluice.bench.server;

import static dev.sluice.bench.measure.Answers.expect;
import static java.util.Objects.requireNonNull;

import dev.sluice.bench.measure.Effort;
import dev.sluice.bench.measure.Rounds;
import dev.sluice.bench.measure.Row;
import dev.sluice.bench.measure.Table;
import dev.sluice.bench.measure.Target;
import dev.sluice.bench.site.Guarding;
import dev.sluice.bench.site.Shape;
import dev.sluice.bench.site.Site;
import dev.sluice.bench.site.app.TrivialServlet;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Flavor;
import dev.sluice.testing.server.Tomcat;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Throughput where the server is the bottleneck: Tomcat has one core, and {@code wrk} another. */
public final class PinnedRow implements Row {
  private static final List<Guarding> ALL = List.of(Guarding.values());
  private static final String PERMITTED = "/Products/Grid Outlook/planning/save";
  private static final String REFUSED = "/Products/Grid Outlook/admin/save";
  private static final String USUAL = "/staff";
  private static final String SLOWER = "/slower";
  private static final String POLICY =
      """
      version: 1
      apps:
        /app: {parameters: [_program], roots: [/Products/Grid Outlook]}
        /api: {names: [{json: /program}], roots: [/Products/Grid Outlook]}
      groups:
        Planners: [user:ann]
        Admins: [user:bob]
        Staff: [Planners, Admins]
      folders:
        /Products/Grid Outlook: {read: {grant: [Staff]}}
        /Products/Grid Outlook/planning: {read: {deny: [PUBLIC], grant: [Planners]}}
        /Products/Grid Outlook/admin: {read: {deny: [PUBLIC], grant: [Admins]}}
      """;

  private record Turn(double perSecond, double bytesEach) {}

  private final Map<Shape, Rounds<Guarding, Turn>> results = new EnumMap<>(Shape.class);

  /** What one more microsecond in the server costs in this set-up, whoever spends it. */
  private final Rounds<String, Turn> yardstick = new Rounds<>();

  @Override
  public List<String> programsNeeded() {
    return List.of("wrk", "taskset");
  }

  @Override
  public void measure(Effort effort, Table table) throws Exception {
    expect("two cores to use", false, Cores.ALL.first().equals(Cores.ALL.last()));
    for (int set = 0; set < effort.pick(3, 1); set++) {
      runSet(effort);
    }
    report(table, Shape.GET, 0.95);
    report(table, Shape.POST, 0.9);
    report(table, Shape.JSON, 0.88);
    table
        .line("Pinned GET, no Sluice, a servlet that spins for a microsecond")
        .sluice(yardstick.median(SLOWER, Turn::perSecond), "a second")
        .beside("bare", yardstick.median(USUAL, Turn::perSecond), "a second")
        .figure(yardstick.ratio(SLOWER, USUAL, Turn::perSecond), "of its throughput");
  }

  private void runSet(Effort effort) throws Exception {
    try (Lineup<Guarding> lineup = new Lineup<>()) {
      for (Guarding guarding : ALL) {
        Tomcat tomcat = Site.tomcat(Flavor.TOMCAT_10, "pinned", guarding, POLICY);
        tomcat
            .deploy(Site.JSON_CONTEXT, Site.app())
            .jvm("-XX:+UseSerialGC", "-XX:ActiveProcessorCount=1");
        lineup.start(guarding, tomcat);
        checkAnswers(tomcat, guarding);
        // Before it is pinned, since on one core the compiler would need minutes.
        lineup.warmUp(guarding, effort, connections -> warmUp(tomcat, guarding, connections));
        Cores.ALL.first().pin(tomcat);
      }
      for (Shape shape : Shape.values()) {
        results
            .computeIfAbsent(shape, first -> new Rounds<>())
            .play(
                effort.pick(4, 1),
                ALL,
                guarding -> turn(lineup.tomcat(guarding), call(shape, PERMITTED)));
      }
      yardstick.play(
          effort.pick(4, 1),
          List.of(USUAL, SLOWER),
          servlet -> turn(lineup.tomcat(Guarding.BARE), get(servlet)));
    }
  }

  private static void checkAnswers(Tomcat tomcat, Guarding guarding) {
    for (Shape shape : Shape.values()) {
      Call permitted = call(shape, PERMITTED);
      expect(
          guarding + "'s answer",
          TrivialServlet.answer(permitted.payload().length),
          tomcat.send(permitted).text());
      expect(
          guarding + " ran another's program",
          !guarding.bySluice(),
          tomcat.send(call(shape, REFUSED)).text().startsWith("ran"));
    }
  }

  private static void warmUp(Tomcat tomcat, Guarding guarding, int connections) {
    allocatedBy(tomcat);
    for (Shape shape : Shape.values()) {
      Wrk.run(Cores.ALL, tomcat, call(shape, PERMITTED), connections);
    }
    if (guarding == Guarding.BARE) {
      Wrk.run(Cores.ALL, tomcat, get(SLOWER), connections);
    }
  }

  private static Turn turn(Tomcat tomcat, Call call) {
    long before = allocatedBy(tomcat);
    Wrk burst = Wrk.run(Cores.ALL.last(), tomcat, call, Wrk.CONNECTIONS);
    expect(tomcat + "'s refusals", 0L, burst.refused());
    return new Turn(burst.perSecond(), (allocatedBy(tomcat) - before) / (double) burst.answered());
  }

  private static Call call(Shape shape, String program) {
    return shape.askingFor(USUAL, program).as("ann");
  }

  private static Call get(String servlet) {
    return Shape.GET.askingFor(servlet, PERMITTED).as("ann");
  }

  private static long allocatedBy(Tomcat tomcat) {
    return Long.parseLong(tomcat.send(Call.get(Site.CONTEXT + "/allocated")).text());
  }

  private void report(Table table, Shape shape, double share) {
    Rounds<Guarding, Turn> rounds = requireNonNull(results.get(shape));
    for (Guarding guarding : List.of(Guarding.VALVE, Guarding.AGENT)) {
      String work = "Pinned " + shape.label + ", " + guarding.label();
      table
          .line(work)
          .sluice(rounds.median(guarding, Turn::perSecond), "a second")
          .beside("bare", rounds.median(Guarding.BARE, Turn::perSecond), "a second")
          .control(rounds.ratio(Guarding.CONTROL, Guarding.BARE, Turn::perSecond))
          .figure(
              rounds.ratio(guarding, Guarding.BARE, Turn::perSecond),
              "of its throughput",
              Target.atLeast(share));
      double bytes = rounds.median(guarding, Turn::bytesEach);
      double bareBytes = rounds.median(Guarding.BARE, Turn::bytesEach);
      table
          .line(work + ": allocation")
          .sluice(bytes, "B")
          .beside("bare", bareBytes, "B")
          .figure(bytes - bareBytes, "B added");
    }
  }
}
