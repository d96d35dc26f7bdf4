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
 * the same request, since a proxy sends both, and Tomcat reads the token whoever uses it. They
 * share one JVM, because one start compiles Tomcat's reading of a long header several times as well
 * as the next.
 */
public final class TokensRow implements Row {
  private static final String HEADER =
      "{header: X-Forwarded-User, groups: X-Forwarded-Groups, trusted-proxies: [127.0.0.1]}";
  private static final String POLICY =
      """
      version: 1
      roles: [planners, payroll]
      apps:
        /HEADER: {parameters: [_program], roots: [/Finance], identity: %1$s}
        /CONTROL: {parameters: [_program], roots: [/Finance], identity: %1$s}
        /TOKEN: {parameters: [_program], roots: [/Finance], identity: %2$s}
      folders:
        /Finance/plans: {read: {grant: [planners]}}
        /Finance/payroll: {read: {grant: [payroll]}}
      """;

  private static final String[] GROUPS =
      Stream.concat(Stream.of("planners"), IntStream.range(1, 10).mapToObj(i -> "department-" + i))
          .toArray(String[]::new);

  private final TestIssuer issuer = new TestIssuer("one", "RS256");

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
    Contest<Source> contest = Contest.of(List.of(Source.values()), effort, this::start);
    contest
        .share(0, Source.TOKEN, Source.HEADER)
        .report(
            table.line("Pinned GET with a token that was seen before, beside a header identity"),
            Target.atLeast(0.95))
        .control(contest.share(0, Source.CONTROL, Source.HEADER).median());
  }

  private List<Call> start(Source source, Lineup<Source> lineup) {
    if (source == Source.HEADER) {
      String policy = POLICY.formatted(HEADER, TestIssuer.identity("jwks.json", "groups: groups"));
      Tomcat first = Site.tomcat("tokens", Guarding.VALVE, policy);
      Disk.write(first.policyFile().resolveSibling("jwks.json"), TestIssuer.keySet(issuer));
      Stream.of(Source.values()).forEach(each -> first.deploy("/" + each, Site.app()));

      lineup.start(source, first);
    }
    Tomcat tomcat = lineup.join(source, Source.HEADER);
    String token = issuer.token("ann", GROUPS);
    Call permitted = asking(source, Site.PERMITTED, token);
    expect(source + "'s answer", Shape.GET.answer(), tomcat.send(permitted).text());
    expect(source + "'s refusal", 403, tomcat.send(asking(source, Site.REFUSED, token)).status());
    return List.of(permitted);
  }

  private static Call asking(Source source, String program, String token) {
    return Call.get("/" + source + "/do?_program=" + program)
        .header("Authorization", "Bearer " + token)
        .header("X-Forwarded-User", "ann")
        .header("X-Forwarded-Groups", String.join(",", GROUPS));
  }
}
