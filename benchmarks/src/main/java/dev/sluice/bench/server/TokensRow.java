package dev.sluice.bench.server;

import static dev.sluice.bench.measure.Answers.expect;

import dev.sluice.bench.measure.Effort;
import dev.sluice.bench.measure.Rounds;
import dev.sluice.bench.measure.Row;
import dev.sluice.bench.measure.Table;
import dev.sluice.bench.measure.Target;
import dev.sluice.bench.site.Guarding;
import dev.sluice.bench.site.Shape;
import dev.sluice.bench.site.Site;
import dev.sluice.testing.TestIssuer;
import dev.sluice.testing.server.Call;
import dev.sluice.testing.server.Disk;
import dev.sluice.testing.server.Tomcat;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a token that was seen before costs beside a header identity, on a pinned Tomcat. Each gets
 * the same request, since a proxy sends both, and Tomcat reads the token whoever uses it.
 */
public final class TokensRow implements Row {
  private static final String HEADER =
      "{header: X-Forwarded-User, groups: X-Forwarded-Groups, trusted-proxies: [127.0.0.1]}";
  private static final String POLICY =
      """
      version: 1
      roles: [planners, payroll]
      apps: {/app: {parameters: [_program], roots: [/Finance], identity: %s}}
      folders:
        /Finance/plans: {read: {grant: [planners]}}
        /Finance/payroll: {read: {grant: [payroll]}}
      """;

  private enum Source {
    HEADER,
    /** A header too: how far it is from {@link #HEADER} is the noise. */
    CONTROL,
    TOKEN
  }

  @Override
  public List<String> programsNeeded() {
    return List.of("wrk", "taskset");
  }

  @Override
  public void measure(Effort effort, Table table) throws Exception {
    TestIssuer issuer = new TestIssuer("one", "RS256");
    String[] groups =
        Stream.concat(
                Stream.of("planners"), IntStream.range(1, 10).mapToObj(i -> "department-" + i))
            .toArray(String[]::new);
    String token = issuer.token("ann", groups);
    Function<String, Call> asking =
        program ->
            Shape.GET
                .askingFor(program)
                .header("Authorization", "Bearer " + token)
                .header("X-Forwarded-User", "ann")
                .header("X-Forwarded-Groups", String.join(",", groups));
    Call permitted = asking.apply(Site.PERMITTED);
    try (Lineup<Source> lineup = new Lineup<>()) {
      for (Source source : Source.values()) {
        String identity =
            source == Source.TOKEN ? TestIssuer.identity("jwks.json", "groups: groups") : HEADER;
        Tomcat tomcat = Site.tomcat("tokens-" + source, Guarding.VALVE, POLICY.formatted(identity));
        Disk.write(tomcat.policyFile().resolveSibling("jwks.json"), TestIssuer.keySet(issuer));
        tomcat.jvm("-XX:+UseSerialGC", "-XX:ActiveProcessorCount=1");
        lineup.start(source, tomcat);
        expect(source + "'s answer", Shape.GET.answer(), tomcat.send(permitted).text());
        expect(source + "'s refusal", 403, tomcat.send(asking.apply(Site.REFUSED)).status());
        lineup.warmUp(
            source, effort, connections -> Wrk.run(Cores.ALL, tomcat, permitted, connections));
        Cores.ALL.first().pin(tomcat);
      }
      Rounds<Source, Wrk> rounds =
          Rounds.of(
              effort.pick(20, 1),
              List.of(Source.values()),
              source -> turn(lineup.tomcat(source), permitted));
      table
          .line("Pinned GET with a token that was seen before")
          .sluice(rounds.median(Source.TOKEN, Wrk::perSecond), "a second")
          .beside("a header identity", rounds.median(Source.HEADER, Wrk::perSecond), "a second")
          .control(rounds.ratio(Source.CONTROL, Source.HEADER, Wrk::perSecond))
          .figure(
              rounds.ratio(Source.TOKEN, Source.HEADER, Wrk::perSecond),
              "of its throughput",
              Target.atLeast(0.95));
    }
  }

  private static Wrk turn(Tomcat tomcat, Call call) {
    Wrk burst = Wrk.run(Cores.ALL.last(), tomcat, call, Wrk.CONNECTIONS);
    expect(tomcat + "'s refusals", 0L, burst.refused());
    return burst;
  }
}
