package dev.sluice.bench.server;

import static dev.sluice.bench.measure.Answers.expect;

import dev.sluice.bench.measure.Effort;
import dev.sluice.bench.measure.Row;
import dev.sluice.bench.measure.Table;
import dev.sluice.bench.measure.Target;
import dev.sluice.bench.site.Guarding;
import dev.sluice.bench.site.Shape;
import dev.sluice.bench.site.Site;
import dev.sluice.bench.site.app.TrivialServlet;
import dev.sluice.bench.site.peers.EmptyFilter;
import dev.sluice.bench.site.peers.HandFilter;
import dev.sluice.bench.site.peers.SpringSecurityFilter;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Reply;
import dev.sluice.testing.server.Tomcat;
import dev.sluice.testing.server.WebApp;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A permitted request under Sluice, and under what a site would pick instead, on a pinned Tomcat.
 */
public final class PinnedRow implements Row {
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

    /** What the servlet says. It has the whole body, unless another guard had Tomcat parse that. */
    String answerTo(String program, Peer peer) {
      boolean taken = shape == Shape.POST && peer.guards() && !peer.guarding.bySluice();
      return this == PARSED
          ? program
          : TrivialServlet.answer(taken ? 0 : askingFor(program).payload().length);
    }
  }

  @Override
  public List<String> programsNeeded() {
    return List.of("taskset");
  }

  @Override
  public void measure(Effort effort, Table table) throws Exception {
    Contest<Peer> contest = Contest.of(ALL, effort, PinnedRow::start);
    for (Work work : Work.values()) {
      for (Peer peer : ALL.subList(1, ALL.size())) {
        boolean spared = work == Work.UNPARSED && peer.guarding.bySluice();
        contest
            .share(work.ordinal(), peer, Peer.BARE)
            .report(
                table.line(work.label + ": " + peer.label),
                "bare",
                spared ? Target.atLeast(0.88) : null);
      }
      for (Peer peer : List.of(Peer.VALVE, Peer.AGENT)) {
        contest
            .share(work.ordinal(), peer, Peer.BY_HAND)
            .report(table.line(work.label + ": " + peer.label), "by hand", Target.atLeast(1));
      }
    }
  }

  private static List<Call> start(Peer peer, Lineup<Peer> lineup) {
    WebApp app =
        peer.filter == null
            ? Site.app()
            : Site.app(Site.filter(peer.filter))
                .packageOf(peer.filter)
                .libraries(
                    Site.jars(
                        "(jackson-core|spring-(security-(web|core|crypto)|web|context|aop|beans|expression|core|jcl))-\\d.*"));
    Tomcat tomcat = Site.tomcat("pinned-" + peer.name(), peer.guarding, POLICY);
    tomcat.deploy(Site.CONTEXT, app).deploy(Site.JSON_CONTEXT, app);
    lineup.start(peer, tomcat);
    lineup.signInTo(peer, Site.JSON_CONTEXT);
    for (Work work : Work.values()) {
      expect(
          peer + "'s answer to " + work,
          work.answerTo(Site.PERMITTED, peer),
          lineup.send(peer, work.askingFor(Site.PERMITTED)).text());
      for (String forbidden : List.of(Site.REFUSED, "/Finance/plans/../payroll/salaries")) {
        Reply reply = lineup.send(peer, work.askingFor(forbidden));
        String asked = forbidden + " by " + work;
        expect(peer + "'s status for " + asked, peer.guards() ? 403 : 200, reply.status());
        expect(
            peer + " ran " + asked,
            !peer.guards(),
            reply.text().endsWith(work.answerTo(forbidden, peer)));
      }
    }
    return Stream.of(Work.values())
        .map(work -> lineup.asAnn(peer, work.askingFor(Site.PERMITTED)))
        .toList();
  }
}
