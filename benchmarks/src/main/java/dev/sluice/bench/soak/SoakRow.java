package dev.sluice.bench.soak;

import static dev.sluice.bench.measure.Answers.expect;

import dev.sluice.bench.measure.Effort;
import dev.sluice.bench.measure.Row;
import dev.sluice.bench.measure.Stopwatch;
import dev.sluice.bench.measure.Table;
import dev.sluice.bench.site.Guarding;
import java.util.List;

/**
 * Ten minutes of load on two Tomcats, one with the Valve and one with the agent, that take a group
 * from OpenLDAP and copy their journals to PostgreSQL and rsyslog. Unlike a missed target
 * elsewhere, anything amiss here fails the run.
 */
public final class SoakRow implements Row {
  private static final int CYCLE_SECONDS = 20;

  @Override
  public List<String> programsNeeded() {
    return List.of("slapd", "ldapmodify", "rsyslogd", "openssl", "unshare");
  }

  @Override
  public void measure(Effort effort, Table table) throws Exception {
    int missedBefore = table.missed();
    try (Services services = new Services()) {
      try (Node valve = new Node(Guarding.VALVE, services);
          Node agent = new Node(Guarding.AGENT, services)) {
        List<Watch> watches = List.of(new Watch(valve), new Watch(agent));
        try (Clients first = watches.get(0).clients;
            Clients second = watches.get(1).clients) {
          for (int cycle = 0; cycle < effort.pick(30, 3); cycle++) {
            disturb(services, List.of(valve, agent), watches);
            watches.forEach(Watch::sample);
          }
        }
        for (Watch watch : watches) {
          watch.report(table);
        }
        new Losses(valve).inflict(table);
        new Losses(agent).inflict(table);
        new FullDisk(valve).inflict(table);
        new FullDisk(agent).inflict(table);
      }
    }
    expect("targets that the soak missed", 0, table.missed() - missedBefore);
  }

  /** One of each disturbance, some while the sinks are frozen or down, and then a calm. */
  private static void disturb(Services services, List<Node> nodes, List<Watch> watches)
      throws Exception {
    Stopwatch cycle = new Stopwatch();
    nodes.forEach(Node::changePolicy);
    services.changeMembers();
    services.postgres.freeze();
    services.rsyslog.freeze();
    watches.forEach(Watch::press);
    services.postgres.thaw();
    services.postgres.stop();
    services.rsyslog.close();
    nodes.forEach(Node::redeploy);
    nodes.forEach(Node::changePolicy);
    services.postgres.start();
    services.rsyslog.start();
    Thread.sleep(2000);
    nodes.forEach(Node::changePolicy);
    Thread.sleep((long) Math.max(0, 1000 * (CYCLE_SECONDS - cycle.seconds())));
  }
}
