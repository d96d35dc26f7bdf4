package dev.sluice.monitor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.config.PolicyReader;
import dev.sluice.event.Field;
import dev.sluice.policy.Policy;
import dev.sluice.status.Deployment;
import dev.sluice.status.Deployment.State;
import dev.sluice.status.NodeStatus;
import dev.sluice.yaml.InvalidFile;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class AppStateRecorderTest {
  private final List<String> told = new ArrayList<>();
  private final AppStateRecorder recorder =
      new AppStateRecorder(e -> told.add(e.get(Field.APP) + " " + e.extras().get("state")));
  private Instant now = Instant.parse("2026-03-01T10:00:00Z");
  private Policy policy;

  @BeforeEach
  void listOneApp() throws InvalidFile {
    list("/a");
  }

  private void list(String app) throws InvalidFile {
    policy =
        PolicyReader.readRevision(
            "version: 1\napps: {" + app + ": {parameters: [p], roots: [/R]}}", "rules");
  }

  private NodeStatus.Builder agent() {
    return NodeStatus.at(now)
        .enforcer(NodeStatus.Enforcer.AGENT)
        .app(policy.rules().apps().iterator().next().contextPath())
        .policy("", "", policy.hash(), false);
  }

  /** With /a on a Host for each state. */
  private NodeStatus.Builder server(State... states) {
    NodeStatus.Builder status = agent().seesAllDeployments();
    for (State state : states) {
      status.deployment(new Deployment(state.name(), "/a", "", "", state, ""));
    }
    return status;
  }

  private List<String> look(NodeStatus.Builder status) {
    told.clear();
    recorder.observe(status.build(), policy, true);
    return told;
  }

  @Test
  void tellsOfEachChangeOnceAndOfTheWorstHost() {
    assertThat(look(server())).containsExactly("/a stopped");
    assertThat(look(server(State.ENFORCED, State.STOPPED))).containsExactly("/a enforced");
    assertThat(look(server(State.ENFORCED))).isEmpty();
    assertThat(look(server(State.ENFORCED, State.UNGUARDED))).containsExactly("/a unguarded");
  }

  @Test
  void tellsAllAnewEachDayAndAfterTheJournalHasFailed() {
    look(server(State.ENFORCED));
    now = now.plus(Duration.ofHours(14));
    assertThat(look(server(State.ENFORCED))).containsExactly("/a enforced");
    recorder.observe(server(State.ENFORCED).build(), policy, false);
    assertThat(look(server(State.ENFORCED))).containsExactly("/a enforced");
  }

  @Test
  void anAppThatIsDroppedIsUnlistedEvenWhereDeploymentsCannotBeSeen() throws InvalidFile {
    assertThat(look(agent())).containsExactly("/a unseen");
    list("/b");
    assertThat(look(agent())).containsExactly("/a unlisted", "/b unseen");
  }

  @Test
  void saysNothingWhileStartingOrReloading() throws InvalidFile {
    assertThat(look(NodeStatus.at(now).policy("", "", policy.hash(), false))).isEmpty();
    NodeStatus.Builder stale = server(State.ENFORCED);
    list("/b");
    assertThat(look(stale)).isEmpty();
  }
}
