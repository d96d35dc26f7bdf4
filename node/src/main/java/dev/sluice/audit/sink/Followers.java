package dev.sluice.audit.sink;

import dev.sluice.audit.journal.AuditSettings;
import dev.sluice.audit.journal.JournalWriter;
import dev.sluice.audit.record.Position;
import dev.sluice.host.Together;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** All of a journal's sinks. They start once it is open, which a full disk can put off. */
public final class Followers {
  private static final Duration STOP_LIMIT = Duration.ofMillis(3500);

  private final Path directory;
  private final JournalWriter writer;
  private final List<Sink> sinks = new ArrayList<>();
  private volatile List<Follower> running = Collections.emptyList();

  private long announced;

  public Followers(AuditSettings settings, JournalWriter writer, List<Sink> sinks) {
    this.directory = settings.directory();
    this.writer = writer;
    if (settings.slf4j()) {
      this.sinks.add(new LogSink(() -> writer.durable().seq));
    }
    this.sinks.addAll(sinks);
  }

  /** Does nothing before the journal is open, or after they have started. */
  public void startIfPossible() throws IOException {
    String journal = isWaiting() ? writer.journalId() : null;
    if (journal == null) {
      return;
    }
    List<Follower> followers = new ArrayList<>();
    for (Sink sink : sinks) {
      // A log that is switched on later has no use for old refusals.
      long from = sink instanceof LogSink ? writer.found().seq : 0;
      Cursor cursor = new Cursor(directory, sink.name(), journal, from);
      followers.add(new Follower(sink, directory, writer::durable, cursor));
    }
    followers.forEach(Follower::start);
    running = followers;
  }

  /** Notes how the sinks get on, and wakes them if more has become durable. For one thread. */
  public void announceProgress(long millis) {
    running.forEach(each -> each.observeBacklog(millis));
    Position durable = writer.durable();
    if (durable.seq != announced) {
      announced = durable.seq;
      running.forEach(Follower::wake);
    }
  }

  /** For each sink by name, how many records it has yet to take. */
  public Map<String, Long> lag() {
    long written = writer.written().seq;
    Map<String, Long> lag = new LinkedHashMap<>();
    sinks.forEach(sink -> lag.put(sink.name(), written));
    running.forEach(each -> lag.put(each.name(), Math.max(0, written - each.taken())));
    return lag;
  }

  /** For each sink by name, the number of the last record that it took. */
  public Map<String, Long> positions() {
    Map<String, Long> positions = new LinkedHashMap<>();
    sinks.forEach(sink -> positions.put(sink.name(), 0L));
    running.forEach(each -> positions.put(each.name(), each.taken()));
    return positions;
  }

  /** For each sink that is failing now, why. */
  public Map<String, String> failures() {
    Map<String, String> failures = new LinkedHashMap<>();
    running.forEach(each -> failures.compute(each.name(), (name, none) -> each.trouble()));
    return failures;
  }

  /** For each sink that has worked since the start, when it last did. */
  public Map<String, Instant> successes() {
    Map<String, Instant> successes = new LinkedHashMap<>();
    running.forEach(each -> successes.compute(each.name(), (name, none) -> each.lastSuccess()));
    return successes;
  }

  /** The last record that no sink needs any more. */
  public long takenByAll() {
    return isWaiting()
        ? 0
        : running.stream().mapToLong(Follower::taken).min().orElse(Long.MAX_VALUE);
  }

  public void stop() {
    if (isWaiting()) {
      sinks.forEach(Sink::close);
    }
    List<Closeable> stops = new ArrayList<>();
    running.forEach(each -> stops.add(each::stop));
    Together.close(stops).await(STOP_LIMIT);
  }

  private boolean isWaiting() {
    return running.size() < sinks.size();
  }
}
