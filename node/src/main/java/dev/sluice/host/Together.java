package dev.sluice.host;

import dev.sluice.log.Logs;
import dev.sluice.text.Causes;
import dev.sluice.text.Escapes;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.slf4j.Logger;

/** Closes several things at once, so that their waits overlap rather than add up. */
public final class Together {
  private static final Logger LOG = Logs.named("dev.sluice.guard");

  private final long began = System.nanoTime();
  private final List<Thread> threads = new ArrayList<>();

  private Together() {}

  public static Together close(Collection<? extends Closeable> parts) {
    Together closing = new Together();
    parts.forEach(part -> closing.threads.add(Threads.daemon("stop", () -> closeOrLog(part))));
    closing.threads.forEach(Thread::start);
    return closing;
  }

  public static void closeOrLog(Closeable part) {
    try {
      part.close();
    } catch (IOException | RuntimeException e) {
      LOG.error("Sluice did not stop cleanly: {}", Escapes.terminal(Causes.describe(e)));
    }
  }

  /** Returns when all are closed, or so long after the closing began. */
  public void await(Duration patience) {
    threads.forEach(thread -> Threads.join(thread, patience.minusNanos(System.nanoTime() - began)));
  }
}
