package dev.sluice.audit.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.audit.record.Hex;
import dev.sluice.audit.record.JsonMembers;
import dev.sluice.event.Event;
import dev.sluice.event.Field;
import java.nio.ByteBuffer;
import java.util.concurrent.ThreadLocalRandom;

/** An event with its id and time, encoded before the writer's lock is taken. */
public final class PendingRecord {
  private static final int ID_BYTES = 12;
  private static final int MOST_ROLES = 256;
  private static final int MOST_PROGRAMS = 16;

  public final String id;
  final long millis;
  final boolean isAttempt;
  final boolean isIncident;

  /** JSON members, each after a comma, with {@code event} first. */
  final byte[] members;

  public PendingRecord(Event event, long millis) {
    this(event, newId(millis), millis);
  }

  public PendingRecord(Event event, String id, long millis) {
    this.isAttempt = event.isAttempt();
    this.isIncident = event.isIncident();
    this.id = id;
    this.millis = millis;
    this.members = encode(event, id);
  }

  /** Starts with the second, so that a database's index of ids grows at one end. */
  static String newId(long millis) {
    return Hex.encode(
        ByteBuffer.allocate(ID_BYTES)
            .putInt((int) (millis / 1000))
            .putLong(ThreadLocalRandom.current().nextLong())
            .array());
  }

  /** As a JSON object, which is safe to log. */
  @Override
  public String toString() {
    return "{" + new String(members, 1, members.length - 1, UTF_8) + "}";
  }

  private static byte[] encode(Event event, String id) {
    JsonMembers json = new JsonMembers();
    json.text("event", event.name());
    json.text("id", id);
    for (Field field : Field.ALL) {
      String value = event.get(field);
      if (value != null) {
        json.text(field.key(), value, field.limit());
      }
    }
    json.list("also", event.also(), MOST_PROGRAMS, Field.PROGRAM.limit());
    json.list("roles", event.roles(), MOST_ROLES, Field.USER.limit());
    if (event.guest()) {
      json.literal("guest", true);
    }
    event
        .extras()
        .forEach(
            (key, value) -> {
              if (value instanceof String) {
                json.text(key, (String) value);
              } else {
                json.literal(key, value);
              }
            });
    return json.finish();
  }
}
