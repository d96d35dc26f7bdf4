package dev.sluice.bench.soak;

import dev.sluice.bench.site.Guarding;
import dev.sluice.bench.site.Site;
import dev.sluice.bench.site.app.WitnessServlet;
import dev.sluice.testing.TestPostgres;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Tomcat;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;

/** One guarded Tomcat, and the things that are done to it. */
final class Node implements AutoCloseable {
  /** Ann may run this under every second policy. */
  static final String SOMETIMES = "/Finance/closing/run";

  final Guarding guarding;
  final Tomcat tomcat;
  final Phase policy = new Phase();
  final Phase deployment = new Phase();
  final Services services;
  private String directory = "../logs/sluice";

  Node(Guarding guarding, Services services) {
    this.guarding = guarding;
    this.services = services;
    tomcat = Site.tomcat("soak", guarding, "").withManager().withPatience();
    tomcat.jvm("-Xmx256m", "-XX:+ExitOnOutOfMemoryError").policy(policyAfter(0));
    Site.app().writeTo(tomcat.base.resolve("next"), false);
    tomcat.start();
  }

  static boolean permitsSometimes(int changes) {
    return changes % 2 == 0;
  }

  /** A change has the promised second to come into force, and no more. */
  void changePolicy() {
    String next = policyAfter(Phase.changesAt(policy.mark()) + 1);
    policy.change(
        () -> {
          tomcat.policy(next);
          LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
        });
  }

  void restartWithJournalIn(Path other) {
    tomcat.close();
    directory = other.toString();
    tomcat.policy(policyAfter(Phase.changesAt(policy.mark()))).start();
  }

  void redeploy() {
    String from = tomcat.base.resolve("next").toUri().toString();
    deployment.change(
        () -> tomcat.manage("deploy?update=true&path=" + Site.CONTEXT + "&war=" + from));
  }

  /** How often each program has really run. */
  Map<String, Long> runs() {
    return Disk.read(tomcat.base.resolve(WitnessServlet.FILE))
        .lines()
        .collect(Collectors.groupingBy(program -> program, Collectors.counting()));
  }

  List<String> incidentsInDatabase() throws SQLException {
    return TestPostgres.sql(
        services.database,
        "select id from sluice.records where event = 'decision' and node = '"
            + guarding
            + "' order by seq");
  }

  @Override
  public void close() {
    tomcat.close();
  }

  private String policyAfter(int changes) {
    return Services.withPlannersFromLdap(Site.POLICY)
        + """
          /Finance/closing: {read: {%s: [Planners]}}
        audit: {node: %s, sinks: [slf4j, postgres, syslog], rotate-size: 8MB, directory: '%s'}
        """
            .formatted(permitsSometimes(changes) ? "grant" : "deny", guarding, directory)
        + services.settings(tomcat.base.resolve("conf"));
  }
}
