package dev.sluice.host;

import dev.sluice.log.Logs;
import dev.sluice.text.Causes;
import dev.sluice.text.Escapes;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.slf4j.Logger;

/**
 * Repeats a task on a thread of its own. Only {@link #stop} ends it, not a failure or an interrupt:
 * otherwise a revocation might silently never apply, or a record never become durable.
 */
public final class PeriodicTask {
  private static final Logger LOG = Logs.named("dev.sluice.audit");

  private final Thread thread;
  private final Pulse pulse = new Pulse();
  private final CountDownLatch stopping = new CountDownLatch(1);
  private Consumer<Throwable> onFailure = this::log;
  private Task last = () -> {};
  private boolean atOnce;
  private boolean failing;

  public PeriodicTask(String name, Duration pause, Task task) {
    thread = Threads.daemon(name, () -> repeat(pause, task));
  }

  /** In place of the log. Either hears only the first of several failures in a row. */
  public PeriodicTask onFailure(Consumer<Throwable> listener) {
    onFailure = listener;
    return this;
  }

  /** Runs once on the same thread, after the stop. */
  public PeriodicTask endingWith(Task task) {
    last = task;
    return this;
  }

  /** The first run comes after a pause. */
  public void start() {
    pulse.beat();
    thread.start();
  }

  public void startAtOnce() {
    atOnce = true;
    start();
  }

  /** Whether no run has ended lately, well or badly. For tasks with short pauses. */
  public boolean isStuck() {
    return pulse.isLate();
  }

  public void stop() {
    stop(Duration.ofSeconds(10));
  }

  /** Returns when the thread has ended, or patience has. */
  public void stop(Duration patience) {
    stopping.countDown();
    Threads.join(thread, patience);
  }

  private void repeat(Duration pause, Task task) {
    if (atOnce) {
      attempt(task);
    }
    while (!isStoppedAfter(pause)) {
      attempt(task);
    }
    attempt(last);
  }

  private void attempt(Task task) {
    try {
      task.run();
      failing = false;
    } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
      if (!failing) {
        onFailure.accept(e);
      }
      failing = true;
    }
    pulse.beat();
  }

  private void log(Throwable failure) {
    String cause = Causes.describe(failure);
    LOG.error("{} failed, and keeps trying: {}", thread.getName(), Escapes.terminal(cause));
  }

  private boolean isStoppedAfter(Duration pause) {
    try {
      return stopping.await(pause.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      return false;
    }
  }

  public interface Task {
    void run() throws IOException;
  }
}
