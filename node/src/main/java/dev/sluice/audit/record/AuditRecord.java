package dev.sluice.audit.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.event.Event;
import dev.sluice.event.Field;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A record read back from the journal or a copy of it. Reading does not check its seal. */
public final class AuditRecord {
  private final long seq;
  private final Instant time;
  private final String timeText;
  private final String id;
  private final String node;
  private final Event event;
  private final List<String> cut;
  private final String line;

  AuditRecord(
      long seq, String time, String id, String node, Event event, List<String> cut, String line) {
    this.seq = seq;
    this.time = Timestamps.parse(time);
    this.timeText = time;
    this.id = id;
    this.node = node;
    this.event = event;
    this.cut = Collections.unmodifiableList(cut);
    this.line = line;
  }

  /** Null if the line is not a record. */
  public static @Nullable AuditRecord parse(String line) {
    byte[] bytes = line.getBytes(UTF_8);
    RecordLine framed = RecordLine.parse(bytes, 0, bytes.length);
    return framed == null ? null : framed.toRecord();
  }

  public long seq() {
    return seq;
  }

  public Instant time() {
    return time;
  }

  /** As the journal spells it, always with milliseconds. */
  public String timeText() {
    return timeText;
  }

  public String id() {
    return id;
  }

  public String node() {
    return node;
  }

  public Event event() {
    return event;
  }

  /** As the user sent it: escape it before showing it. */
  public @Nullable String get(Field field) {
    return event.get(field);
  }

  /** How many attempts this record stands for. */
  public long count() {
    return event.number(Event.COUNT, 1);
  }

  /** The keys of the fields that were too long to be kept whole. */
  public List<String> cut() {
    return cut;
  }

  public String mac() {
    int end = line.length() - "\"}".length();
    return line.substring(end - 2 * Chain.BYTES, end);
  }

  /** The JSON exactly as it was sealed, without the line feed. */
  public String line() {
    return line;
  }

  @Override
  public String toString() {
    return line;
  }

  /** The form in which user names are compared. */
  public static String userKey(String user) {
    return user.toLowerCase(Locale.ROOT);
  }
}
