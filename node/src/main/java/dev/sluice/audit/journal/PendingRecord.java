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
  /** For the whole line, if the node's name takes no more than 256. */
  public static final int MOST_BYTES = 6 * 1024;

  /** Leaves room for the number, time, node and seal, and for the members that tell of a cut. */
  private static final int MEMBER_BYTES = MOST_BYTES - 768;

  /** The program matters most, and the longest name in ASCII is always kept whole. */
  private static final int PROGRAM_BYTES = Field.PROGRAM.limit();

  private static final int USUAL_FRAME_BYTES = 160;
  private static final int SMALLEST_SHARE = 32;
  private static final int EXTRA_CHARACTERS = 256;
  private static final int ID_BYTES = 12;
  private static final int MOST_ROLES = 256;
  private static final int MOST_PROGRAMS = 16;

  public final String id;
  final long millis;
  final boolean isAttempt;
  final boolean isIncident;
  final boolean isAnonymous;

  /** JSON members, each after a comma, with {@code event} first. */
  final byte[] members;

  public PendingRecord(Event event, long millis) {
    this(event, newId(millis), millis);
  }

  public PendingRecord(Event event, String id, long millis) {
    this.isAttempt = event.isAttempt();
    this.isIncident = event.isIncident();
    this.isAnonymous = event.isAnonymous();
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

  /** About the length of its line. */
  int size() {
    return members.length + USUAL_FRAME_BYTES;
  }

  /** As a JSON object, which is safe to log. */
  @Override
  public String toString() {
    return "{" + new String(members, 1, members.length - 1, UTF_8) + "}";
  }

  /** The longest members give way first. */
  private static byte[] encode(Event event, String id) {
    int share = MEMBER_BYTES;
    JsonMembers json = encode(event, id, share);
    while (!json.fits(MEMBER_BYTES) && share > SMALLEST_SHARE) {
      share = share * 3 / 4;
      json = encode(event, id, share);
    }
    return json.finish();
  }

  private static JsonMembers encode(Event event, String id, int share) {
    JsonMembers json = new JsonMembers();
    json.text("event", event.name());
    json.text("id", id);
    for (Field field : Field.ALL) {
      String value = event.get(field);
      if (value != null) {
        int bytes = field == Field.PROGRAM ? Math.max(share, PROGRAM_BYTES) : share;
        json.text(field.key(), value, field.limit(), bytes);
      }
    }
    json.list("also", event.also(), MOST_PROGRAMS, share);
    json.list("roles", event.roles(), MOST_ROLES, share);
    if (event.guest()) {
      json.literal("guest", true);
    }
    event
        .extras()
        .forEach(
            (key, value) -> {
              if (value instanceof String) {
                json.text(key, (String) value, EXTRA_CHARACTERS, share);
              } else {
                json.literal(key, value);
              }
            });
    return json;
  }
}
