package dev.sluice.host;

import dev.sluice.log.Logs;
import dev.sluice.text.Causes;
import dev.sluice.text.Escapes;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;

/** Repeats a task on a thread of its own. A failure is logged once, and the task tried again. */
public final class PeriodicTask {
  private static final Logger LOG = Logs.named("dev.sluice.audit");

  private final Thread thread;
  private final CountDownLatch stopping = new CountDownLatch(1);

  public PeriodicTask(String name, Duration pause, Task task) {
    thread = Threads.daemon(name, () -> repeat(pause, task));
  }

  public void start() {
    thread.start();
  }

  public void stop() {
    stopping.countDown();
    Threads.join(thread, Duration.ofSeconds(10));
  }

  private void repeat(Duration pause, Task task) {
    boolean failing = false;
    while (!isStoppedAfter(pause)) {
      try {
        task.run();
        failing = false;
      } catch (IOException | RuntimeException | OutOfMemoryError e) {
        if (!failing) {
          String cause = Causes.describe(e);
          LOG.error("{} failed, and keeps trying: {}", thread.getName(), Escapes.terminal(cause));
        }
        failing = true;
      }
    }
  }

  private boolean isStoppedAfter(Duration pause) {
    try {
      return stopping.await(pause.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      return false; // Not from stop(), and nobody else may end the journal's background work.
    }
  }

  public interface Task {
    void run() throws IOException;
  }
}
