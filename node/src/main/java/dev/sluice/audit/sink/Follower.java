package dev.sluice.audit.sink;

import dev.sluice.audit.journal.JournalFile;
import dev.sluice.audit.journal.LineReader;
import dev.sluice.audit.record.AuditRecord;
import dev.sluice.audit.record.FileHeader;
import dev.sluice.audit.record.Position;
import dev.sluice.audit.record.RecordLine;
import dev.sluice.host.Threads;
import dev.sluice.log.Logs;
import dev.sluice.text.Causes;
import dev.sluice.text.Escapes;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** Feeds one sink from the journal's files, so that a slow or absent sink costs only lag. */
final class Follower {
  private static final Logger LOG = Logs.named("dev.sluice.audit");
  private static final long CONFIRMATION_MILLIS = 2000;
  private static final long NEXT_FILE_MILLIS = 25;
  private static final long RETRY_MILLIS = 1000;
  private static final int BATCH_CHARACTERS = 2 << 20;
  private static final Duration TO_CATCH_UP = Duration.ofSeconds(2);
  private static final Duration TO_END = Duration.ofMillis(250);

  private final Sink sink;
  private final Path directory;
  private final Supplier<Position> durable;
  private final Cursor cursor;
  private final Backlog backlog = new Backlog();
  private final Thread thread;
  private final CountDownLatch stopping = new CountDownLatch(1);
  private final Semaphore news = new Semaphore(0);
  private volatile boolean outOfTime;
  private volatile @Nullable String trouble;
  private volatile @Nullable Instant lastSuccess;

  Follower(Sink sink, Path directory, Supplier<Position> durable, Cursor cursor) {
    this.sink = sink;
    this.directory = directory;
    this.durable = durable;
    this.cursor = cursor;
    this.thread = Threads.daemon("sink-" + sink.name(), this::run);
  }

  String name() {
    return sink.name();
  }

  long taken() {
    return cursor.seq();
  }

  /** Why the sink is failing, stuck or slow; null while it keeps up. */
  @Nullable String trouble() {
    String thrown = trouble;
    return thrown != null ? thrown : backlog.trouble();
  }

  /** When it last took records, or was found to lack none. Null until it first has. */
  @Nullable Instant lastSuccess() {
    return lastSuccess;
  }

  void observeBacklog(long millis) {
    backlog.observe(cursor.seq(), durable.get().seq, millis);
  }

  void start() {
    thread.start();
  }

  /** Tells the thread that more has become durable. */
  void wake() {
    if (news.availablePermits() == 0) {
      news.release();
    }
  }

  /** Gives the sink a moment to take what is left. The rest waits for the next start. */
  void stop() {
    stopping.countDown();
    news.release();
    Threads.join(thread, TO_CATCH_UP);
    outOfTime = true;
    sink.close();
    thread.interrupt();
    Threads.join(thread, TO_END);
    cursor.moveTo(sink.settled(cursor.seq()));
  }

  private void run() {
    try {
      do {
        try {
          followFiles();
          return;
        } catch (IOException | RuntimeException e) {
          report(Causes.describe(e));
        }
      } while (!stopping.await(RETRY_MILLIS, TimeUnit.MILLISECONDS));
    } catch (InterruptedException expected) {
      // Only stop() interrupts.
    }
  }

  /** Starts from the oldest file, since a sink that failed may have come back from a backup. */
  private void followFiles() throws IOException, InterruptedException {
    long done = 0;
    do {
      long newest = durable.get().file;
      List<JournalFile> files = JournalFile.list(directory);
      for (int i = 0; i < files.size(); i++) {
        JournalFile file = files.get(i);
        if (file.number() > done && file.number() <= newest) {
          if (!follow(file, i + 1 < files.size() ? files.get(i + 1) : null)) {
            return;
          }
          done = file.number();
        }
      }
    } while (!stopping.await(NEXT_FILE_MILLIS, TimeUnit.MILLISECONDS) || hasFilesAfter(done));
  }

  private boolean hasFilesAfter(long done) {
    return !outOfTime && done < durable.get().file;
  }

  /** Returns true at the end of a finished file, and false on stopping. */
  private boolean follow(JournalFile file, @Nullable JournalFile next)
      throws IOException, InterruptedException {
    FileHeader header = file.header();
    if (header == null) {
      LOG.error(
          "Sink {} skips {}, which is damaged; run: sluice audit verify", name(), file.name());
      return true;
    }
    Sink.Origin origin = new Sink.Origin(directory, header);
    long held = Math.max(sink.position(origin, cursor.seq()), header.record().seq() - 1);
    FileHeader following = next == null ? null : next.header();
    if (following != null && held >= following.record().seq() - 1) {
      cursor.moveTo(Math.max(cursor.seq(), following.record().seq() - 1));
      return true;
    }
    cursor.moveTo(Math.min(held, durable.get().seq));
    try (LineReader lines = new LineReader(file.path())) {

      while (!outOfTime) {
        boolean lastRound = stopping.getCount() == 0;
        Position limit = durable.get();
        List<AuditRecord> batch = readBatch(lines, limit.seq);
        if (!batch.isEmpty()) {
          sink.take(origin, batch);
          cursor.moveTo(batch.get(batch.size() - 1).seq());
          report(null);
        } else if (limit.file > file.number()) {
          return true;
        } else if (lastRound) {
          return false;
        } else {
          report(null);
          if (!news.tryAcquire(CONFIRMATION_MILLIS, TimeUnit.MILLISECONDS)) {
            sink.confirm(origin);
          }
        }
      }
      return false;
    }
  }

  private List<AuditRecord> readBatch(LineReader lines, long limit) throws IOException {
    List<AuditRecord> batch = new ArrayList<>();
    long last = cursor.seq();
    long characters = 0;
    while (last < limit
        && batch.size() < sink.batchLimit()
        && characters < BATCH_CHARACTERS
        && lines.next()) {
      RecordLine line = lines.line();
      AuditRecord record =
          line != null && line.seq > last && line.seq <= limit ? line.toRecord() : null;
      if (record != null) {
        batch.add(record);
        last = record.seq();
        characters += record.line().length();
      }
    }
    return batch;
  }

  /** Logs only changes, so an outage of a week is two lines. */
  private void report(@Nullable String now) {
    if (now == null) {
      lastSuccess = Instant.ofEpochMilli(System.currentTimeMillis());
    }
    if (Objects.equals(now, trouble) || outOfTime) {
      return;
    }
    trouble = now;
    if (now == null) {
      LOG.info("Sink {} works again", name());
    } else {
      LOG.warn(
          "Sink {} is behind, and will catch up from the journal: {}",
          name(),
          Escapes.terminal(now));
    }
  }
}
