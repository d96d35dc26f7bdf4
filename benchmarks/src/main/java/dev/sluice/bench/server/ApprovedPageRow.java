package dev.sluice.bench.server;

import static dev.sluice.bench.measure.Answers.expect;

import dev.sluice.bench.measure.Effort;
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
  private static final List<Setup> ALL = List.of(Setup.values());
  private static final Call PAGE = Call.get("/shop/index.jsp");

  private enum Setup {
    BARE(Guarding.BARE, false),
    CONTROL(Guarding.CONTROL, false),
    VALVE(Guarding.VALVE, true),
    AGENT(Guarding.AGENT, true),
    /** The agent follows every request, also to an application that no policy lists. */
    IDLE_AGENT(Guarding.AGENT, false);

    final Guarding guarding;
    final boolean pins;

    Setup(Guarding guarding, boolean pins) {
      this.guarding = guarding;
      this.pins = pins;
    }
  }

  @Override
  public List<String> programsNeeded() {
    return List.of("taskset");
  }

  @Override
  public void measure(Effort effort, Table table) throws Exception {
    Contest<Setup> contest = Contest.of(ALL, effort, ApprovedPageRow::start);
    report(table.line("Pinned JSP, approved, Valve"), contest, Setup.VALVE, Setup.BARE, "bare");
    report(table.line("Pinned JSP, approved, agent"), contest, Setup.AGENT, Setup.BARE, "bare");
    report(
        table.line("Pinned JSP, approved, agent"),
        contest,
        Setup.AGENT,
        Setup.IDLE_AGENT,
        "the agent with no app");
  }

  private static List<Call> start(Setup setup, Lineup<Setup> lineup) {
    String apps = setup.pins ? "{/shop: {approved: shop.sha256}}" : "{}";
    Tomcat tomcat =
        Site.tomcat("approved-" + setup.name(), setup.guarding, "version: 1\napps: " + apps);
    tomcat.deploy(
        "/shop", new WebApp().webXml("").file("index.jsp", "<%@ page session='false' %>ran"));
    expect(
        "approve's status",
        0,
        Command.sluice(tomcat.base, "approve", "webapps/shop", "--out", "conf/shop.sha256")
            .status());
    Disk.write(tomcat.appFolder("/shop").resolve("planted.jsp"), "ran");

    lineup.start(setup, tomcat);
    expect(setup + "'s answer", "ran", tomcat.send(PAGE).text());
    expect(
        setup + " ran a planted page",
        !setup.pins,
        tomcat.send(Call.get("/shop/planted.jsp")).text().equals("ran"));
    return List.of(PAGE);
  }

  private static void report(
      Table.Line line, Contest<Setup> contest, Setup ours, Setup peer, String label) {
    contest
        .share(0, ours, peer)
        .report(line, label, Target.atLeast(0.97))
        .control(contest.share(0, Setup.CONTROL, Setup.BARE).median());
  }
}
