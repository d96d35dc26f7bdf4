package dev.sluice.bench.server;

import static dev.sluice.bench.measure.Answers.expect;

import dev.sluice.bench.measure.Effort;
import dev.sluice.bench.measure.Rounds;
import dev.sluice.bench.measure.Row;
import dev.sluice.bench.measure.Table;
import dev.sluice.bench.measure.Target;
import dev.sluice.bench.site.Guarding;
import dev.sluice.bench.site.Site;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Command;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Tomcat;
import dev.sluice.testing.server.WebApp;
import java.util.List;

/** What {@code approved} costs a page that does nothing, on a pinned Tomcat. */
public final class ApprovedPageRow implements Row {
  private static final List<Guarding> ALL = List.of(Guarding.values());
  private static final Call PAGE = Call.get("/shop/index.jsp");
  private static final String POLICY = "version: 1\napps: {/shop: {approved: shop.sha256}}\n";

  @Override
  public List<String> programsNeeded() {
    return List.of("wrk", "taskset");
  }

  @Override
  public void measure(Effort effort, Table table) throws Exception {
    try (Lineup<Guarding> lineup = new Lineup<>()) {
      for (Guarding guarding : ALL) {
        Tomcat tomcat = Site.tomcat("approved", guarding, POLICY);
        tomcat.deploy(
            "/shop", new WebApp().webXml("").file("index.jsp", "<%@ page session='false' %>ran"));
        expect(
            "approve's status",
            0,
            Command.sluice(tomcat.base, "approve", "webapps/shop", "--out", "conf/shop.sha256")
                .status());
        Disk.write(tomcat.appFolder("/shop").resolve("planted.jsp"), "ran");
        tomcat.jvm("-XX:+UseSerialGC", "-XX:ActiveProcessorCount=1");
        lineup.start(guarding, tomcat);
        expect(guarding + "'s answer", "ran", tomcat.send(PAGE).text());
        expect(
            guarding + " ran a planted page",
            !guarding.bySluice(),
            tomcat.send(Call.get("/shop/planted.jsp")).text().equals("ran"));
        lineup.warmUp(
            guarding, effort, connections -> Wrk.run(Cores.ALL, tomcat, PAGE, connections));
        Cores.ALL.first().pin(tomcat);
      }
      Rounds<Guarding, Wrk> rounds =
          Rounds.of(effort.pick(20, 1), ALL, guarding -> turn(lineup.tomcat(guarding)));
      for (Guarding guarding : List.of(Guarding.VALVE, Guarding.AGENT)) {
        table
            .line("Pinned JSP, approved, " + guarding.label())
            .sluice(rounds.median(guarding, Wrk::perSecond), "a second")
            .beside("bare", rounds.median(Guarding.BARE, Wrk::perSecond), "a second")
            .control(rounds.ratio(Guarding.CONTROL, Guarding.BARE, Wrk::perSecond))
            .figure(
                rounds.ratio(guarding, Guarding.BARE, Wrk::perSecond),
                "of its throughput",
                Target.atLeast(0.97));
      }
    }
  }

  private static Wrk turn(Tomcat tomcat) {
    Wrk burst = Wrk.run(Cores.ALL.last(), tomcat, PAGE, Wrk.CONNECTIONS);
    expect(tomcat + "'s refusals", 0L, burst.refused());
    return burst;
  }
}
