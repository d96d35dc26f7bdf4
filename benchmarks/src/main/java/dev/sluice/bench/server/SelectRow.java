package dev.sluice.bench.server;

import static dev.sluice.bench.measure.Answers.expect;
import static dev.sluice.bench.site.Guarding.AGENT;
import static dev.sluice.bench.site.Guarding.BARE;
import static dev.sluice.bench.site.Guarding.CONTROL;

import dev.sluice.bench.measure.Effort;
import dev.sluice.bench.measure.Rounds;
import dev.sluice.bench.measure.Row;
import dev.sluice.bench.measure.Table;
import dev.sluice.bench.measure.Target;
import dev.sluice.bench.site.Guarding;
import dev.sluice.bench.site.Site;
import dev.sluice.bench.site.app.SelectServlet;
import dev.sluice.testing.TestPostgres;
import dev.sluice.testing.server.Built;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Tomcat;
import java.util.List;

/** {@code select 1} from a permitted program, on a connection that the agent protects. */
public final class SelectRow implements Row {
  private static final List<Guarding> ALL = List.of(BARE, CONTROL, AGENT);
  private static final int BATCH = 2000;

  @Override
  public void measure(Effort effort, Table table) throws Exception {
    Rounds<Guarding, Double> rounds = new Rounds<>();
    try (TestPostgres postgres = new TestPostgres()) {
      for (int set = 0; set < effort.pick(3, 1); set++) {
        runSet(postgres.url("postgres"), effort, rounds);
      }
    }
    table
        .line("select 1, protected")
        .sluice(rounds.median(AGENT, rate -> rate), "a second")
        .beside("no agent", rounds.median(BARE, rate -> rate), "a second")
        .control(rounds.ratio(CONTROL, BARE, rate -> rate))
        .figure(rounds.ratio(AGENT, BARE, rate -> rate), "of its throughput", Target.atLeast(0.98));
  }

  private static void runSet(String url, Effort effort, Rounds<Guarding, Double> rounds)
      throws Exception {
    String policy =
        Site.POLICY + "agent: {databases: [{url: '%s', roots: [/Finance]}]}\n".formatted(url);
    try (Lineup<Guarding> lineup = new Lineup<>()) {
      for (Guarding guarding : ALL) {
        Tomcat tomcat = Site.tomcat("select", guarding, policy);
        tomcat.deploy(
            Site.CONTEXT, Site.app().libraries(List.of(Built.jarOf(org.postgresql.Driver.class))));
        tomcat.jvm("-D" + SelectServlet.URL_PROPERTY + "=" + url);
        lineup.start(guarding, tomcat);
        for (int i = 0; i < effort.pick(40, 1); i++) {
          rate(lineup, guarding);
        }
      }
      expect("without a program", "SQLState 42501", lineup.send(AGENT, select("")).text());
      rounds.play(effort.pick(99, 3), ALL, guarding -> rate(lineup, guarding));
    }
  }

  private static double rate(Lineup<Guarding> lineup, Guarding guarding) {
    String[] sumAndNanos = lineup.send(guarding, select(Site.PERMITTED)).text().split(" ");
    expect("the sum of the results", String.valueOf(BATCH), sumAndNanos[0]);
    return BATCH / (Long.parseLong(sumAndNanos[1]) / 1e9);
  }

  private static Call select(String program) {
    return Call.get(Site.CONTEXT + "/select?times=" + BATCH + "&_program=" + program);
  }
}
