package dev.sluice.bench.server;

import static dev.sluice.bench.measure.Answers.expect;

import dev.sluice.bench.measure.Effort;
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

  private static final String[] GROUPS =
      Stream.concat(Stream.of("planners"), IntStream.range(1, 10).mapToObj(i -> "department-" + i))
          .toArray(String[]::new);

  private enum Source {
    HEADER,
    /** A header too: how far it is from {@link #HEADER} is the noise. */
    CONTROL,
    TOKEN
  }

  @Override
  public List<String> programsNeeded() {
    return List.of("taskset");
  }

  @Override
  public void measure(Effort effort, Table table) throws Exception {
    Contest<Source> contest = Contest.of(List.of(Source.values()), effort, TokensRow::start);
    contest
        .share(0, Source.TOKEN, Source.HEADER)
        .report(
            table.line("Pinned GET with a token that was seen before"),
            "a header identity",
            Target.atLeast(0.95))
        .control(contest.share(0, Source.CONTROL, Source.HEADER).median());
  }

  private static List<Call> start(Source source, Lineup<Source> lineup) {
    TestIssuer issuer = new TestIssuer("one", "RS256");
    String token = issuer.token("ann", GROUPS);
    String identity =
        source == Source.TOKEN ? TestIssuer.identity("jwks.json", "groups: groups") : HEADER;
    Tomcat tomcat = Site.tomcat("tokens-" + source, Guarding.VALVE, POLICY.formatted(identity));
    Disk.write(tomcat.policyFile().resolveSibling("jwks.json"), TestIssuer.keySet(issuer));
    tomcat.jvm(Contest.ONE_CORE);
    lineup.start(source, tomcat);
    Call permitted = asking(Site.PERMITTED, token);
    expect(source + "'s answer", Shape.GET.answer(), tomcat.send(permitted).text());
    expect(source + "'s refusal", 403, tomcat.send(asking(Site.REFUSED, token)).status());
    return List.of(permitted);
  }

  private static Call asking(String program, String token) {
    return Shape.GET
        .askingFor(program)
        .header("Authorization", "Bearer " + token)
        .header("X-Forwarded-User", "ann")
        .header("X-Forwarded-Groups", String.join(",", GROUPS));
  }
}
