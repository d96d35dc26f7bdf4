package dev.sluice.bench.server;

import static dev.sluice.bench.measure.Answers.expect;
import static java.util.Objects.requireNonNull;

import dev.sluice.bench.measure.Effort;
import dev.sluice.bench.measure.Rounds;
import dev.sluice.bench.measure.Row;
import dev.sluice.bench.measure.Table;
import dev.sluice.bench.site.Guarding;
import dev.sluice.bench.site.Shape;
import dev.sluice.bench.site.Site;
import dev.sluice.bench.site.peers.EmptyFilter;
import dev.sluice.bench.site.peers.HandFilter;
import dev.sluice.bench.site.peers.SpringSecurityFilter;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Tomcat;
import dev.sluice.testing.server.WebApp;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A permitted request under Sluice, and under what a site would pick instead, on a pinned Tomcat.
 */
public final class PeersRow implements Row {
  private static final String POLICY =
      """
      version: 1
      apps:
        /app: {parameters: [_program], roots: [/Finance]}
        /api: {names: [{json: /program}], roots: [/Finance]}
      roles: [staff]
      folders:
        /Finance/plans: {read: {grant: [staff]}}
      """;
  private static final String FILTER =
      """
      <filter><filter-name>guard</filter-name><filter-class>%s</filter-class></filter>
      <filter-mapping><filter-name>guard</filter-name><url-pattern>/*</url-pattern></filter-mapping>
      """;
  private static final List<Peer> ALL = List.of(Peer.values());

  private enum Peer {
    BARE("bare", Guarding.BARE, null),
    CONTROL("control", Guarding.CONTROL, null),
    EMPTY("an empty filter", Guarding.BARE, EmptyFilter.class),
    BY_HAND("a filter written by hand", Guarding.BARE, HandFilter.class),
    SPRING("Spring Security", Guarding.BARE, SpringSecurityFilter.class),
    VALVE("Valve", Guarding.VALVE, null),
    AGENT("agent", Guarding.AGENT, null);

    final String label;
    final Guarding guarding;
    final @Nullable Class<?> filter;

    Peer(String label, Guarding guarding, @Nullable Class<?> filter) {
      this.label = label;
      this.guarding = guarding;
      this.filter = filter;
    }

    boolean guards() {
      return guarding.bySluice() || this == BY_HAND || this == SPRING;
    }
  }

  private enum Work {
    GET("GET", Shape.GET, "/do"),
    UNPARSED("2 KB multipart POST that nobody parses", Shape.POST, "/do"),
    PARSED("2 KB multipart POST that the servlet parses", Shape.POST, "/parse"),
    JSON("2 KB JSON POST", Shape.JSON, "/do");

    final String label;
    final Shape shape;
    final String servlet;

    Work(String label, Shape shape, String servlet) {
      this.label = label;
      this.shape = shape;
      this.servlet = servlet;
    }

    Call askingFor(String program) {
      return shape.askingFor(servlet, program);
    }
  }

  private record Turn(double perSecond, double cpuMicros) {}

  /** For each work, the turns of each start of the JVMs. */
  private final Map<Work, List<Rounds<Peer, Turn>>> starts = new EnumMap<>(Work.class);

  @Override
  public List<String> programsNeeded() {
    return List.of("wrk", "taskset");
  }

  @Override
  public void measure(Effort effort, Table table) throws Exception {
    for (int start = 0; start < effort.pick(3, 1); start++) {
      try (Lineup<Peer> lineup = new Lineup<>()) {
        ALL.forEach(peer -> start(peer, lineup, effort));
        for (Work work : Work.values()) {
          starts
              .computeIfAbsent(work, first -> new ArrayList<>())
              .add(Rounds.of(effort.pick(3, 1), ALL, peer -> turn(lineup, peer, work)));
        }
      }
    }
    for (Work work : Work.values()) {
      ALL.stream().filter(peer -> peer != Peer.BARE).forEach(peer -> report(table, work, peer));
    }
  }

  private static void start(Peer peer, Lineup<Peer> lineup, Effort effort) {
    WebApp app =
        peer.filter == null
            ? Site.app()
            : Site.app(FILTER.formatted(peer.filter.getName()))
                .packageOf(peer.filter)
                .libraries(
                    Site.jars(
                        "(jackson-core|spring-(security-(web|core|crypto)|web|context|aop|beans|expression|core|jcl))-\\d.*"));
    Tomcat tomcat = Site.tomcat("peers-" + peer.name(), peer.guarding, POLICY);
    tomcat
        .deploy(Site.CONTEXT, app)
        .deploy(Site.JSON_CONTEXT, app)
        .jvm("-XX:+UseSerialGC", "-XX:ActiveProcessorCount=1");
    lineup.start(peer, tomcat);
    lineup.signInTo(peer, Site.JSON_CONTEXT);
    for (Work work : Work.values()) {
      expect(
          peer + "'s status for " + work,
          200,
          lineup.send(peer, work.askingFor(Site.PERMITTED)).status());
      for (String forbidden : List.of(Site.REFUSED, "/Finance/plans/../payroll/salaries")) {
        expect(
            peer + "'s status for " + forbidden + " by " + work,
            peer.guards() ? 403 : 200,
            lineup.send(peer, work.askingFor(forbidden)).status());
      }
    }
    lineup.warmUp(
        peer,
        effort,
        connections ->
            Stream.of(Work.values())
                .forEach(
                    work ->
                        Wrk.run(
                            Cores.ALL,
                            tomcat,
                            lineup.asAnn(peer, work.askingFor(Site.PERMITTED)),
                            connections)));
    Cores.ALL.first().pin(tomcat);
  }

  private static Turn turn(Lineup<Peer> lineup, Peer peer, Work work) {
    Tomcat tomcat = lineup.tomcat(peer);
    long before = cpuNanos(tomcat);
    Wrk burst =
        Wrk.run(
            Cores.ALL.last(),
            tomcat,
            lineup.asAnn(peer, work.askingFor(Site.PERMITTED)),
            Wrk.CONNECTIONS);
    expect(tomcat + "'s refusals", 0L, burst.refused());
    return new Turn(burst.perSecond(), (cpuNanos(tomcat) - before) / 1e3 / burst.answered());
  }

  private static long cpuNanos(Tomcat tomcat) {
    return ProcessHandle.of(tomcat.pid())
        .orElseThrow()
        .info()
        .totalCpuDuration()
        .orElseThrow()
        .toNanos();
  }

  private void report(Table table, Work work, Peer peer) {
    List<Rounds<Peer, Turn>> all = requireNonNull(starts.get(work));
    double[] shares =
        all.stream()
            .mapToDouble(start -> start.ratio(peer, Peer.BARE, Turn::perSecond))
            .sorted()
            .toArray();
    table
        .line(work.label + ": " + peer.label)
        .sluice(
            Rounds.median(all.stream().mapToDouble(start -> start.median(peer, Turn::cpuMicros))),
            "µs of CPU")
        .beside(
            "bare",
            Rounds.median(
                all.stream().mapToDouble(start -> start.median(Peer.BARE, Turn::cpuMicros))),
            "µs")
        .figure(
            Rounds.median(DoubleStream.of(shares)),
            "of its throughput ("
                + Table.rounded(shares[0])
                + " to "
                + Table.rounded(shares[shares.length - 1])
                + ")");
  }
}
