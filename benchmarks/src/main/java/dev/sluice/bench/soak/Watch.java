package dev.sluice.bench.soak;

import static dev.sluice.bench.measure.Answers.expect;

import dev.sluice.bench.measure.Rounds;
import dev.sluice.bench.measure.Table;
import dev.sluice.bench.measure.Target;
import dev.sluice.bench.site.Site;
import dev.sluice.testing.Await;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Command;
import dev.sluice.testing.server.Crowd;
import dev.sluice.testing.server.HeavyBody;
import dev.sluice.testing.server.Reply;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Puts one node under load, and accounts for it afterwards. */
final class Watch {
  private static final int CROWD = 190;
  private static final Target NONE = Target.atMost(0);

  final Clients clients;
  private final Node node;
  private final List<Footprint> samples = new ArrayList<>();

  Watch(Node node) {
    this.node = node;
    this.clients = new Clients(node);
  }

  /** Anonymous callers hold heavy bodies on most of the connections, and all are refused. */
  void press() {
    Call heavy = HeavyBody.NAMES_OUTSIDE_ASCII.call(Site.CONTEXT + "/witnessed", "_program");
    try (Crowd crowd = new Crowd(node.tomcat, CROWD, heavy)) {
      for (Reply reply : crowd.finish()) {
        if (reply.status() == 403 || reply.status() == 413) {
          clients.incidents.add(reply.incident());
        } else {
          clients.wrongAnswers.add("a heavy body: " + reply);
        }
      }
    }
  }

  void sample() {
    samples.add(Footprint.of(node.tomcat));
  }

  /** Once the clients have stopped. */
  void report(Table table) throws SQLException {
    String work = "Soak, " + node.guarding.label() + ": ";
    clients.wrongAnswers.stream().limit(5).forEach(System.err::println);
    table
        .line(work + "verdicts")
        .sluice(clients.requests.doubleValue(), "requests")
        .figure(clients.wrongAnswers.size(), "wrong", NONE);
    expect("the programs that ran", clients.runs, node.runs());

    Await.until(
        "the counts of anonymous refusals are written",
        Duration.ofMinutes(2),
        () -> node.tomcat.journal().incidents().count() >= clients.incidents.size());
    List<String> journal = node.tomcat.journal().incidents().toList();
    Await.until(
        "the database catches up", () -> node.incidentsInDatabase().size() >= journal.size());
    expect(
        "the database has the journal's records", true, journal.equals(node.incidentsInDatabase()));
    Await.until(
        "rsyslog has every refusal", () -> node.services.missingFromSyslog(journal).isEmpty());
    long copies = node.tomcat.journal().count("ldap_change");
    expect("LDAP copies taken: " + copies, true, copies >= samples.size());
    Command verify = Command.sluice(node.tomcat.base.resolve("conf"), "audit", "verify");
    expect("the status of " + verify, 0, verify.status());
    long found = journal.stream().distinct().filter(clients.incidents::contains).count();
    table
        .line(work + "records")
        .sluice(clients.incidents.size(), "refusals")
        .figure(
            (double) (clients.incidents.size() + journal.size() - 2 * found),
            "lost or extra",
            NONE);

    growth(table.line(work + "heap"), Footprint::heapMegabytes, "MB", 2);
    growth(table.line(work + "threads"), Footprint::threads, "threads", 2);
    growth(table.line(work + "open files"), Footprint::files, "files", 2);
  }

  /** The last fifth of the run against the second, since the first warms up. */
  private void growth(Table.Line line, ToDoubleFunction<Footprint> measure, String unit, int most) {
    int fifth = Math.max(1, samples.size() / 5);
    double early = Rounds.median(samples.subList(fifth, 2 * fifth).stream().mapToDouble(measure));
    double late = Rounds.median(samples.stream().skip(samples.size() - fifth).mapToDouble(measure));
    line.sluice(late, unit)
        .beside("early on", early, unit)
        .figure(late - early, unit + " more", Target.atMost(most));
  }
}
