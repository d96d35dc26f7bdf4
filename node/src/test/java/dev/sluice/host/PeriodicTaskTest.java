package dev.sluice.host;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testing.Await;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class PeriodicTaskTest {
  private final List<String> heard = new CopyOnWriteArrayList<>();

  @Test
  void itOutlivesFailuresAndInterruptsAndReportsEachRunOfFailuresOnce() {
    AtomicInteger runs = new AtomicInteger();
    PeriodicTask task =
        new PeriodicTask(
                "test",
                Duration.ofMillis(1),
                () -> {
                  int run = runs.incrementAndGet();
                  Thread.currentThread().interrupt();
                  if (run == 1 || run == 2) {
                    throw new IOException("run " + run);
                  }
                  if (run == 4) {
                    throw new StackOverflowError("run 4");
                  }
                  if (run > 5) {
                    Thread.interrupted();
                  }
                })
            .onFailure(e -> heard.add(e.getMessage()));
    task.start();
    Await.until("it has run six times", () -> runs.get() >= 6);
    task.stop();

    assertThat(heard).containsExactly("run 1", "run 4");
  }

  @Test
  void theFirstAndTheLastRunNeedNoPause() {
    PeriodicTask task =
        new PeriodicTask("test", Duration.ofDays(1), () -> heard.add("first"))
            .endingWith(() -> heard.add("last on " + Thread.currentThread().getName()));
    task.startAtOnce();
    task.stop();

    assertThat(heard).containsExactly("first", "last on sluice-test");
  }
}
