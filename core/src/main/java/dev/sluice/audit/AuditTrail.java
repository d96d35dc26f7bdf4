package dev.sluice.audit;

import dev.sluice.audit.journal.AuditSettings;
import dev.sluice.audit.journal.DirectoryLock;
import dev.sluice.audit.journal.FloodAggregator;
import dev.sluice.audit.journal.JournalHealth;
import dev.sluice.audit.journal.JournalWriter;
import dev.sluice.audit.journal.PendingRecord;
import dev.sluice.audit.journal.Recorder;
import dev.sluice.audit.journal.Recovery;
import dev.sluice.audit.journal.Retention;
import dev.sluice.audit.record.Event;
import dev.sluice.audit.record.Field;
import dev.sluice.audit.record.Hex;
import dev.sluice.audit.sink.Cursor;
import dev.sluice.audit.sink.Follower;
import dev.sluice.audit.sink.LogSink;
import dev.sluice.audit.sink.Sink;
import dev.sluice.host.PeriodicTask;
import dev.sluice.log.Logs;
import dev.sluice.text.Causes;
import dev.sluice.text.Escapes;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;

/** The running audit trail: the journal's writer, its upkeep, and the sinks that follow it. */
public final class AuditTrail implements Closeable {
  private static final Logger LOG = Logs.named("dev.sluice.audit");

  /** Half of the promised 100 ms, which leaves the other half to the disk. */
  private static final Duration SYNC_PAUSE = Duration.ofMillis(50);

  private static final Duration RETENTION_PAUSE = Duration.ofSeconds(1);

  private final Clock clock;
  private final JournalWriter writer;
  private final Recorder recorder;
  private final FloodAggregator floods;
  private final Retention retention;
  private final List<Follower> followers = new ArrayList<>();
  private final List<PeriodicTask> tasks = new ArrayList<>();
  private final AtomicBoolean closed = new AtomicBoolean();

  private AuditTrail(AuditSettings settings, Clock clock, JournalWriter writer) {
    this.clock = clock;
    this.writer = writer;
    this.recorder = new Recorder(writer, clock);
    this.floods = new FloodAggregator(settings.anonymousPerSecond());
    this.retention = new Retention(settings, writer);
  }

  /**
   * Continues the journal in the directory, or begins one, making the key if there is none. The
   * trail closes the sinks when it is closed.
   */
  public static AuditTrail open(AuditSettings settings, List<Sink> sinks) throws IOException {
    return open(settings, sinks, Clock.systemUTC());
  }

  static AuditTrail open(AuditSettings settings, List<Sink> sinks, Clock clock) throws IOException {
    Closeable toUndo = () -> {};
    try {
      DirectoryLock lock = DirectoryLock.acquire(settings.directory());
      toUndo = lock;
      Recovery recovery = Recovery.of(settings);
      JournalWriter writer = new JournalWriter(settings, clock, lock, recovery.chain());
      toUndo = writer;
      AuditTrail trail = new AuditTrail(settings, clock, writer);
      trail.start(settings, sinks, recovery);
      return trail;
    } catch (IOException | RuntimeException e) {
      toUndo.close();
      throw new IOException("cannot open the journal: " + Causes.describe(e), e);
    }
  }

  /**
   * Hands the event to the operating system, or counts it if it is one of an anonymous flood. Safe
   * on any thread, interrupted or not, and never throws.
   */
  public Receipt record(Event event) {
    long now = clock.millis();
    String foldedInto = closed.get() ? null : floods.fold(event, now);
    if (foldedInto != null) {
      return new Receipt(foldedInto, !recorder.isFailing());
    }
    PendingRecord entry = new PendingRecord(event, now);
    return new Receipt(entry.id, recorder.record(entry));
  }

  public JournalHealth health() {
    return recorder.health();
  }

  /** For each sink by name, how many records it has yet to take. */
  public Map<String, Long> sinkLag() {
    long written = writer.written().seq;
    Map<String, Long> lag = new LinkedHashMap<>();
    followers.forEach(
        follower -> lag.put(follower.name(), Math.max(0, written - follower.taken())));
    return lag;
  }

  @Override
  public void close() throws IOException {
    if (closed.getAndSet(true)) {
      return;
    }
    tasks.forEach(PeriodicTask::stop);
    floods.takeAll().forEach(recorder::record);
    record(Event.of("stop").build());
    try (JournalWriter closing = writer) {
      try {
        writer.sync();
      } finally {
        followers.forEach(Follower::stop);
      }
    }
  }

  private void start(AuditSettings settings, List<Sink> sinks, Recovery recovery)
      throws IOException {
    Path directory = settings.directory();
    String journal = Hex.encode(recovery.chain().journal());
    if (settings.slf4j()) {
      // A log that is switched on later has no use for old refusals.
      follow(new LogSink(), directory, journal, writer.written().seq);
    }
    for (Sink sink : sinks) {
      follow(sink, directory, journal, 0);
    }
    for (Event found : recovery.events()) {
      writer.append(found);
      LOG.warn(
          "Journal {}: {}",
          found.name(),
          Escapes.terminal(String.valueOf(found.get(Field.DETAIL))));
    }
    writer.append(Event.of("start").build());
    writer.sync();
    tasks.add(new PeriodicTask("journal-sync", SYNC_PAUSE, this::keepUp));
    if (settings.retention().hasLimit()) {
      tasks.add(new PeriodicTask("journal-retention", RETENTION_PAUSE, this::retire));
    }
    tasks.forEach(PeriodicTask::start);
    followers.forEach(Follower::start);
  }

  private void follow(Sink sink, Path directory, String journal, long from) throws IOException {
    Cursor cursor = new Cursor(directory, sink.name(), journal, from);
    followers.add(new Follower(sink, directory, writer::durable, cursor));
  }

  private void keepUp() throws IOException {
    floods.takeFinished(clock.millis()).forEach(recorder::record);
    recorder.flush();
  }

  synchronized void retire() throws IOException {
    long taken = followers.stream().mapToLong(Follower::taken).min().orElse(Long.MAX_VALUE);
    retention.apply(clock.instant(), taken);
  }
}
