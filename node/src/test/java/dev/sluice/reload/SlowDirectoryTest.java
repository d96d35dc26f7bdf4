package dev.sluice.reload;

import static dev.sluice.testing.ldap.TestDirectory.group;
import static org.assertj.core.api.Assertions.assertThat;

import com.unboundid.ldap.listener.interceptor.InMemoryInterceptedSearchEntry;
import com.unboundid.ldap.listener.interceptor.InMemoryOperationInterceptor;
import dev.sluice.audit.AuditTrail;
import dev.sluice.config.NodeSettings;
import dev.sluice.config.PolicyReader;
import dev.sluice.policy.Policy;
import dev.sluice.testing.Await;
import dev.sluice.testing.ldap.TestDirectory;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A directory that lets a node in, and then keeps it waiting for less than its timeout. */
class SlowDirectoryTest {
  private volatile CompletableFuture<Void> answering = CompletableFuture.completedFuture(null);
  private final TestDirectory server =
      new TestDirectory(
              new InMemoryOperationInterceptor() {
                @Override
                public void processSearchEntry(InMemoryInterceptedSearchEntry entry) {
                  if (entry.getSearchEntry().hasAttribute("uid")) {
                    answering.join();
                  }
                }
              })
          .addPeople("ann")
          .addGroup("staff", "ann");
  private final Deque<Closeable> parts = new ArrayDeque<>();

  @TempDir private Path folder;

  @AfterEach
  void stopAll() throws IOException {
    answering.complete(null);
    stop();
    server.close();
  }

  @Test
  void aReadEndsAtItsDeadline() throws Exception {
    answering = new CompletableFuture<>();

    assertThat(start(Duration.ZERO, "sync-timeout: 1s").ldapHealth().failure)
        .contains("not over within the sync-timeout of 1s");
  }

  @Test
  void aNodeStartsOnItsCopyAndIsUnhealthyWhileThatIsOld() throws Exception {
    assertThat(start(Duration.ZERO, "sync-timeout: 10m").ldapHealth().isHealthy()).isTrue();
    stop();
    answering = new CompletableFuture<>();

    LivePolicy live = start(Duration.ofMinutes(12), "sync-timeout: 10m");

    assertThat(live.ldapHealth().unavailable).isNull();
    assertThat(live.ldapHealth().failure).isNull();
    assertThat(live.ldapHealth().overdue).contains("older than the 11m");
    assertThat(live.ldapHealth().isHealthy()).isFalse();
    answering.complete(null);
    Await.until("the read has ended", () -> live.ldapHealth().isHealthy());
  }

  private LivePolicy start(Duration later, String setting) throws Exception {
    String text =
        "version: 1\naudit: {directory: journal, sinks: []}\napps: {}\ngroups: {Staff: {ldap: '%s'}}\n"
                .formatted(group("staff"))
            + TestDirectory.settings(folder, server.url(), "timeout: 1h", setting);
    Policy policy = PolicyReader.read(text, folder.resolve("sluice.yaml"));
    AuditTrail trail = AuditTrail.open(NodeSettings.of(policy).audit(), List.of());
    parts.push(trail);
    return LivePolicy.start(policy, trail, parts, Clock.offset(Clock.systemUTC(), later));
  }

  private void stop() throws IOException {
    while (!parts.isEmpty()) {
      parts.pop().close();
    }
  }
}
