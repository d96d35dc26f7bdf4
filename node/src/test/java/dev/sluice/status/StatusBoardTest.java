package dev.sluice.status;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Clock;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class StatusBoardTest {
  private final StatusBoard board = new StatusBoard(Clock.systemUTC());

  @Test
  void aFailingCheckKeepsTheTimeOfItsLastSuccess() {
    AtomicReference<Health> health = new AtomicReference<>(Health.problem("ldap", "down", "wait"));
    board.add(status -> status.check(health.get()));
    assertThat(board.collect(false).checks.get(0).lastSuccess).isNull();

    health.set(Health.ok("ldap", "up"));
    Instant wasUp = board.collect(false).time;
    health.set(Health.problem("ldap", "down", "wait"));
    assertThat(board.collect(false).checks.get(0).lastSuccess).isEqualTo(wasUp);

    health.set(Health.ok("ldap", "up").lastSuccess(Instant.EPOCH));
    assertThat(board.collect(false).checks.get(0).lastSuccess).isEqualTo(Instant.EPOCH);
  }

  @Test
  void aFirstAttemptThatFailsWasNeverASuccess() {
    AtomicReference<Health> health = new AtomicReference<>(Health.pending("sink", "connecting"));
    board.add(status -> status.check(health.get()));
    assertThat(board.collect(false).checks.get(0).ok).isTrue();

    health.set(Health.problem("sink", "down", "wait"));
    assertThat(board.collect(false).checks.get(0).lastSuccess).isNull();
  }

  @Test
  void aSourceThatThrowsIsAProblemAndTheOthersStillReport() {
    board.add(
        status -> {
          throw new IllegalStateException("broken");
        });
    board.add(status -> status.app("/a"));

    NodeStatus status = board.collect(false);

    assertThat(status.apps).containsExactly("/a");
    assertThat(status.checks).singleElement().matches(c -> !c.ok && c.message.contains("broken"));
  }

  @Test
  void aProblemHasNotSucceededBecauseAnotherResultOfItsCheckHas() {
    StatusBoard several = new StatusBoard(Clock.systemUTC());
    several.add(
        status ->
            status.check(Health.ok("approved", "/a")).check(Health.problem("approved", "/b", "")));

    assertThat(several.collect(false).checks)
        .extracting(check -> check.lastSuccess)
        .containsOnlyNulls();
  }
}
