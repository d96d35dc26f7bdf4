package dev.sluice.audit;

import dev.sluice.audit.journal.AuditSettings;
import dev.sluice.audit.journal.ExpectedFiles;
import dev.sluice.audit.journal.FloodAggregator;
import dev.sluice.audit.journal.JournalHealth;
import dev.sluice.audit.journal.JournalWriter;
import dev.sluice.audit.journal.PendingRecord;
import dev.sluice.audit.journal.Recorder;
import dev.sluice.audit.journal.Retention;
import dev.sluice.audit.journal.WithheldRuns;
import dev.sluice.audit.sink.Followers;
import dev.sluice.audit.sink.Sink;
import dev.sluice.event.Event;
import dev.sluice.event.Receipt;
import dev.sluice.host.FullDisk;
import dev.sluice.host.PeriodicTask;
import dev.sluice.host.Release;
import dev.sluice.log.Logs;
import dev.sluice.room.DiskRoom;
import dev.sluice.text.Causes;
import dev.sluice.text.Escapes;
import java.io.Closeable;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;

/** The running audit trail: the journal's writer, its retention, and the sinks that follow it. */
public final class AuditTrail implements Closeable {
  private static final Logger LOG = Logs.named("dev.sluice.audit");

  /** Half of the promised 100 ms, which leaves the other half to the disk. */
  private static final Duration SYNC_PAUSE = Duration.ofMillis(50);

  private static final Duration FILES_PAUSE = Duration.ofSeconds(1);

  private final AuditSettings settings;
  private final Clock clock;
  private final JournalWriter writer;
  private final Recorder recorder;
  private final FloodAggregator floods;
  private final DiskRoom disk;
  private final WithheldRuns withheld;
  private final ExpectedFiles expectedFiles;
  private final Retention retention;
  private final Followers followers;
  private final List<PeriodicTask> tasks = new ArrayList<>();
  private final PeriodicTask syncing = new PeriodicTask("journal-sync", SYNC_PAUSE, this::keepUp);
  private final AtomicBoolean closed = new AtomicBoolean();

  private AuditTrail(AuditSettings settings, List<Sink> sinks, Clock clock, DiskRoom disk) {
    this.settings = settings;
    this.clock = clock;
    this.writer = new JournalWriter(settings, clock);
    this.recorder = new Recorder(writer, clock);
    this.disk = disk;
    this.floods = new FloodAggregator(settings, disk);
    this.withheld = new WithheldRuns(disk);
    this.expectedFiles = new ExpectedFiles(settings.directory());
    this.retention = new Retention(settings, writer, expectedFiles);
    this.followers = new Followers(settings, writer, sinks);
  }

  /**
   * Continues the journal in the directory, or begins one, making the key if there is none. On a
   * full disk the trail starts as it would run on one, and opens the journal when there is room. It
   * closes the sinks when it is closed.
   */
  public static AuditTrail open(AuditSettings settings, List<Sink> sinks) throws IOException {
    return open(settings, sinks, Clock.systemUTC(), DiskRoom.of(settings.directory()));
  }

  static AuditTrail open(AuditSettings settings, List<Sink> sinks, Clock clock, DiskRoom disk)
      throws IOException {
    AuditTrail trail = new AuditTrail(settings, sinks, clock, disk);
    try {
      trail.start();
      return trail;
    } catch (IOException | RuntimeException e) {
      trail.writer.close();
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
    floods.listed(entry);
    boolean mayWrite = recorder.isFailing() || !withheld.withholds(entry);
    return new Receipt(entry.id, mayWrite && recorder.record(entry));
  }

  public JournalHealth health() {
    return recorder.health();
  }

  /** Whether the disk has let no sync end lately. */
  public boolean isStuck() {
    return syncing.isStuck();
  }

  /** The {@code damage} records of this run's last day. */
  public List<Event> recentDamage() {
    return writer.recentDamage();
  }

  /** Whether the disk has only the room left that is kept for signed-in users. */
  public boolean isOnReserve() {
    return !disk.admits(DiskRoom.Claim.ANONYMOUS_RECORD, PendingRecord.MOST_BYTES);
  }

  /** For each sink by name, how many records it has yet to take. */
  public Map<String, Long> sinkLag() {
    return followers.lag();
  }

  /** For each sink by name, the number of the last record that it took. */
  public Map<String, Long> sinkPositions() {
    return followers.positions();
  }

  /** For each sink that is failing now, by name, why. */
  public Map<String, String> sinkFailures() {
    return followers.failures();
  }

  /** For each sink that has worked since the start, by name, when it last did. */
  public Map<String, Instant> sinkSuccesses() {
    return followers.successes();
  }

  @Override
  public void close() throws IOException {
    if (closed.getAndSet(true)) {
      return;
    }
    tasks.forEach(PeriodicTask::stop);
    floods.takeAll().forEach(recorder::record);
    withheld.takeGap(Long.MAX_VALUE).ifPresent(this::record);
    record(Event.of("stop").build());
    try (JournalWriter closing = writer) {
      try {
        signAndSync();
      } finally {
        followers.stop();
      }
    }
  }

  private void signAndSync() throws IOException {
    try {
      writer.sign();
    } finally {
      writer.sync();
    }
  }

  private void start() throws IOException {
    PendingRecord start =
        new PendingRecord(
            Event.of("start")
                .extra("release", Release.version())
                .extra("commit", Release.commit())
                .build(),
            clock.millis());
    boolean appended = false;
    try {
      writer.append(start);
      appended = true;
      writer.sync();
      expectedFiles.look(writer.durable());
    } catch (IOException e) {
      if (!FullDisk.caused(e, settings.directory())) {
        throw e;
      }
      LOG.error(
          "SLUICE STARTS WITHOUT ITS JOURNAL, because the disk is full ({}). Until there is room"
              + " for {}, refusals go to this log, and runs that must be recorded are refused",
          Escapes.terminal(Causes.describe(e)),
          settings.directory());
      if (!appended) {
        recorder.record(start);
      }
    }
    followers.startIfPossible();
    tasks.add(syncing);
    tasks.add(new PeriodicTask("journal-files", FILES_PAUSE, this::tendFiles));
    tasks.forEach(PeriodicTask::start);
  }

  private void keepUp() throws IOException {
    floods.takeFinished(clock.millis()).forEach(recorder::record);
    withheld.takeGap(clock.millis()).ifPresent(this::record);
    try {
      recorder.flush();
    } finally {
      followers.announceProgress(clock.millis());
    }
    followers.startIfPossible();
  }

  public synchronized void tendFiles() throws IOException {
    if (writer.journalId() == null) {
      return;
    }
    expectedFiles.look(writer.durable()).forEach(writer::notice);
    writer.restoreKeys();
    if (settings.retention().hasLimit()) {
      retention.apply(clock.instant(), followers.takenByAll());
    }
  }
}
