package dev.sluice.cli.status;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.sluice.cli.console.Terminal;
import dev.sluice.status.Deployment;
import dev.sluice.status.Deployment.State;
import dev.sluice.status.Health;
import dev.sluice.status.NodeStatus;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class NodeChecksTest {
  static NodeStatus.Builder node() {
    return NodeStatus.at(Instant.now()).enforcer(NodeStatus.Enforcer.AGENT).app("/app");
  }

  static NodeStatus.Builder healthy() {
    return node().seesAllDeployments().deployment(app("a", "/app", "/srv/app", State.ENFORCED));
  }

  private static Deployment app(String host, String path, String content, State state) {
    return new Deployment(host, path, "", content, state, "");
  }

  static Stream<Arguments> findings() {
    return Stream.of(
        arguments(healthy(), 0, "ok       /app is enforced on a"),
        arguments(
            healthy().deployment(app("a", "/app", "", State.UNGUARDED)),
            0,
            "/app is enforced on a"),
        arguments(
            healthy().deployment(app("b", "/app", "", State.UNGUARDED)),
            1,
            "/app is served unguarded on b"),
        arguments(
            healthy().deployment(app("b", "/app", "", State.OBSERVED)),
            0,
            "note     /app is observed on b"),
        arguments(
            healthy().deployment(app("b", "/app", "", State.OTHER_POLICY)),
            0,
            "that policy's status"),
        arguments(
            healthy().deployment(app("b", "", "/srv/app", State.UNLISTED)),
            1,
            "/ is served unguarded on b, and is the same application as /app"),
        arguments(
            healthy().deployment(app("a", "/docs", "", State.UNLISTED)),
            0,
            "not guarded on a: /docs"),
        arguments(
            node().deployment(app("a", "/app", "", State.STOPPED)),
            1,
            "is deployed, but is not running"),
        arguments(
            node().seesAllDeployments().deployment(app("a", "/apps", "", State.UNLISTED)),
            1,
            "did you mean /apps?"),
        arguments(node(), 1, "has not been seen"),
        arguments(NodeStatus.at(Instant.now()), 1, "neither the Valve nor the agent"),
        arguments(
            NodeStatus.at(Instant.now()).enforcer(NodeStatus.Enforcer.VALVE), 1, "lists no app"),
        arguments(
            healthy().neverMatched("the protected file /x"),
            0,
            "note     the protected file /x has never matched"),
        arguments(healthy().sinkLag("postgres", 10_001), 1, "a sink is behind"),
        arguments(
            healthy().check(Health.problem("ldap", "no \u001b[2J", "r").lastSuccess(Instant.EPOCH)),
            1,
            "no \\u001b[2J (last success 1970-01-01T00:00:00Z)"));
  }

  @ParameterizedTest(name = "{2}")
  @MethodSource("findings")
  void judgesARunningNode(NodeStatus.Builder status, long problems, String line) {
    Diagnosis diagnosis = new Diagnosis();
    new NodeChecks(diagnosis).check(Sighting.of(status.build(), true));

    StringWriter out = new StringWriter();
    diagnosis.print(new Terminal(new PrintWriter(out)));
    assertThat(out.toString()).contains(line);
    assertThat(diagnosis.problems()).isEqualTo(problems);
  }
}
