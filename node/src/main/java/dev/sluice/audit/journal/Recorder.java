package dev.sluice.audit.journal;

import dev.sluice.event.Event;
import dev.sluice.log.Logs;
import dev.sluice.text.Causes;
import dev.sluice.text.Escapes;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * Gets entries into the journal, and accounts for those that it cannot. During an outage it keeps
 * as many as fit in a small backlog, of which anonymous callers can fill only half. When writing
 * works again it records the gap, then the backlog.
 */
public final class Recorder {
  private static final Logger LOG = Logs.named("dev.sluice.audit");
  private static final int BACKLOG_BYTES = 2 << 20;

  private final JournalWriter writer;
  private final Clock clock;
  private final Deque<PendingRecord> backlog = new ArrayDeque<>();
  private long backlogBytes;
  private long unwritten;
  private long lost;
  private String cause = "";
  private volatile boolean failing;

  private long lostSinceStart;
  private long failures;
  private Instant changed;
  private @Nullable String trouble;

  public Recorder(JournalWriter writer, Clock clock) {
    this.writer = writer;
    this.clock = clock;
    this.changed = clock.instant();
  }

  /** Whether the entry is now with the operating system. */
  public boolean record(PendingRecord entry) {
    try {
      if (failing) {
        recover();
      }
      writer.append(entry);
      return true;
    } catch (IOException | RuntimeException e) {
      keep(entry, e);
      if (entry.isIncident) {
        LOG.warn("Not in the journal: {}", entry);
      }
      return false;
    }
  }

  public boolean isFailing() {
    return failing;
  }

  public synchronized JournalHealth health() {
    return new JournalHealth(changed, trouble, backlog.size(), lostSinceStart, failures);
  }

  /** Catches up after an outage, and makes what is written durable. Called again and again. */
  public void flush() throws IOException {
    try {
      try {
        writer.inspect();
        recover();
      } finally {
        writer.sync();
      }
    } catch (IOException | RuntimeException e) {
      noteFailure(e);
      throw e;
    }
    noteSuccess();
  }

  private synchronized void noteFailure(Exception failure) {
    if (trouble == null) {
      failures++;
      changed = clock.instant();
    }
    trouble = Causes.describe(failure);
  }

  private synchronized void noteSuccess() {
    if (trouble != null && !failing) {
      changed = clock.instant();
      trouble = null;
    }
  }

  private synchronized void recover() throws IOException {
    if (unwritten > 0) {
      String detail =
          unwritten
              + " records could not be written "
              + cause
              + "; "
              + (unwritten - lost)
              + " of them follow late";
      writer.append(
          Event.of("gap").detail(detail).extra("unwritten", unwritten).extra("lost", lost).build());
      LOG.warn("The journal can be written again: {}", Escapes.terminal(detail));
      unwritten = 0;
      lost = 0;
    }
    while (!backlog.isEmpty()) {
      writer.append(backlog.element());
      backlogBytes -= backlog.remove().members.length;
    }
    failing = false;
  }

  private synchronized void keep(PendingRecord entry, Exception failure) {
    if (unwritten++ == 0) {
      cause =
          "from " + Instant.ofEpochMilli(entry.millis) + " on (" + Causes.describe(failure) + ")";
      LOG.error("The journal cannot be written: {}", Escapes.terminal(Causes.describe(failure)));
    }
    failing = true;
    noteFailure(failure);
    // A permitted run that was not recorded may be stopped for that, which would make it untrue.
    boolean staysTrue = entry.isIncident || !entry.isAttempt;
    int room = entry.isIncident && entry.isAnonymous ? BACKLOG_BYTES / 2 : BACKLOG_BYTES;
    if (staysTrue && backlogBytes + entry.members.length <= room) {
      backlog.add(entry);
      backlogBytes += entry.members.length;
    } else {
      lost++;
      lostSinceStart++;
    }
  }
}
