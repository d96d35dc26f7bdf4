package dev.sluice.audit.sink;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.log.Logs;
import dev.sluice.text.Escapes;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import org.slf4j.Logger;

/** Repeats refusals in the server's own log, at a pace that leaves the processor to requests. */
final class LogSink implements Sink {
  private static final Logger LOG = Logs.named("dev.sluice.audit");
  private static final int LINES_PER_SECOND = 2000;

  /**
   * While records come faster than that, the log falls behind anyway, and requests need the time.
   */
  private static final int LINES_PER_SECOND_IN_A_FLOOD = 200;

  private final LongSupplier newest;
  private long newestSeen;
  private long seenAt = System.nanoTime();

  LogSink(LongSupplier newest) {
    this.newest = newest;
  }

  @Override
  public String name() {
    return "slf4j";
  }

  @Override
  public long position(Origin origin, long remembered) {
    return remembered;
  }

  @Override
  public void take(Origin origin, List<AuditRecord> records) {
    long lines = 0;
    for (AuditRecord record : records) {
      if (record.event().isIncident() && LOG.isWarnEnabled()) {
        LOG.warn("Sluice {}", Escapes.terminal(record.line()));
        lines++;
      }
    }
    LockSupport.parkNanos(
        TimeUnit.SECONDS.toNanos(lines)
            / (isFlooded() ? LINES_PER_SECOND_IN_A_FLOOD : LINES_PER_SECOND));
  }

  private boolean isFlooded() {
    long arrived = newest.getAsLong() - newestSeen;
    long nanos = System.nanoTime() - seenAt;
    boolean known = newestSeen > 0;
    newestSeen += arrived;
    seenAt += nanos;
    return known && arrived > batchLimit() && arrived > LINES_PER_SECOND * (nanos / 1e9);
  }

  @Override
  public int batchLimit() {
    return LINES_PER_SECOND / 10;
  }

  @Override
  public void close() {}
}
