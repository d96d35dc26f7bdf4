package dev.sluice.reload;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.audit.AuditTrail;
import dev.sluice.checkpoint.Snapshot;
import dev.sluice.config.NodeSettings;
import dev.sluice.config.PolicyReader;
import dev.sluice.decision.Identity;
import dev.sluice.decision.Reason;
import dev.sluice.monitor.SignOnStatus;
import dev.sluice.policy.Policy;
import dev.sluice.status.Health;
import dev.sluice.status.StatusBoard;
import dev.sluice.testing.Await;
import dev.sluice.testing.KeyServer;
import dev.sluice.testing.TestIssuer;
import dev.sluice.testing.server.Disk;
import dev.sluice.yaml.InvalidFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A policy with a token comes into force only with its keys. */
class LiveKeysTest {
  private static final TestIssuer ISSUER = new TestIssuer("one", "ES256");

  @TempDir Path folder;

  private final Deque<Closeable> parts = new ArrayDeque<>();
  private LivePolicy live;

  @AfterEach
  void stop() throws IOException {
    while (!parts.isEmpty()) {
      parts.pop().close();
    }
  }

  @Test
  void theFirstRequestFindsTheKeys() throws Exception {
    try (KeyServer server = new KeyServer(TestIssuer.keySet(ISSUER))) {
      start(server.identity(folder, ""));
      assertThat(holder().user()).isEqualTo("ann");
      assertThat(health()).singleElement().matches(check -> check.ok);
    }
  }

  @Test
  void anEditWaitsForItsKeysWhileTheLastPolicyHolds() throws Exception {
    start("container");
    Snapshot first = live.snapshot();
    live.fileListener().changed(policy(TestIssuer.identity("jwks.json", "")));
    Await.until("it says why it waits", () -> live.lastError() != null);
    assertThat(live.lastError()).contains("waits for its keys", "jwks.json: no such file");
    assertThat(live.snapshot()).isSameAs(first);

    Disk.write(folder.resolve("jwks.json"), TestIssuer.keySet(ISSUER));
    Await.until("it is in force", () -> live.snapshot() != first);
    assertThat(holder().user()).isEqualTo("ann");
    assertThat(live.lastError()).isNull();

    Disk.write(folder.resolve("jwks.json"), TestIssuer.keySet(new TestIssuer("two", "ES256")));
    Await.until("the key is withdrawn", () -> holder().isAnonymous());
  }

  @Test
  void withoutKeysItRefusesAndSaysSoButHoldsUpNoOtherEdit() throws Exception {
    start(TestIssuer.identity("jwks.json", ""));
    assertThat(holder().refusal().reason()).isEqualTo(Reason.DIRECTORY_UNAVAILABLE);
    assertThat(health())
        .singleElement()
        .matches(check -> !check.ok && check.message.startsWith("every token is being refused"));

    Snapshot first = live.snapshot();
    live.fileListener().changed(policy(TestIssuer.identity("jwks.json", "user: name")));
    assertThat(live.snapshot()).isNotSameAs(first);
  }

  @Test
  void theStatusTellsOfAClaimThatNobodyHas() throws Exception {
    Disk.write(folder.resolve("jwks.json"), TestIssuer.keySet(ISSUER));
    start(TestIssuer.identity("jwks.json", "groups: grops"));
    holder();
    live.snapshot().app("/app").signOn().ofToken(ISSUER.token("bob", "staff"));
    assertThat(health())
        .filteredOn(check -> !check.ok)
        .singleElement()
        .matches(check -> check.message.contains("none came with grops"));
  }

  private List<Health> health() {
    StatusBoard board = new StatusBoard(Clock.systemUTC());
    board.add(new SignOnStatus(live));
    return board.collect(false).checks;
  }

  private Identity holder() {
    return live.snapshot().app("/app").signOn().ofToken(ISSUER.token("ann", "staff"));
  }

  private void start(String identity) throws Exception {
    Policy policy = policy(identity);
    AuditTrail trail = AuditTrail.open(NodeSettings.of(policy).audit(), List.of());
    parts.push(trail);
    live = LivePolicy.start(policy, trail, parts);
  }

  private Policy policy(String identity) throws InvalidFile {
    String text =
        "version: 1\naudit: {directory: journal, sinks: []}\napps: {/app: {profile: handlers, identity: %s}}\n";
    return PolicyReader.read(text.formatted(identity), folder.resolve("sluice.yaml"));
  }
}
