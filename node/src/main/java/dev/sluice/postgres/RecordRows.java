package dev.sluice.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.event.Field;
import dev.sluice.text.Escapes;
import java.nio.ByteBuffer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Records as rows of {@code sluice.records}, in COPY's binary form, in which no byte is syntax. */
public final class RecordRows {
  public static final String CONTENT =
      "seq, time, count, more_programs, id, node, event, outcome, reason, app, user_name, user_key, program, client, line";
  static final String COPY =
      "copy sluice.records (file, " + CONTENT + ") from stdin (format binary)";

  private static final short COLUMNS = 16;
  private static final byte[] HEADER = {
    'P', 'G', 'C', 'O', 'P', 'Y', '\n', -1, '\r', '\n', 0, 0, 0, 0, 0, 0, 0, 0, 0
  };
  private static final long EPOCH_MILLIS = Instant.parse("2000-01-01T00:00:00Z").toEpochMilli();

  /** Of at most four bytes each, these fit an index entry. */
  private static final int INDEXED_CODE_POINTS = 512;

  private ByteBuffer out = ByteBuffer.allocate(1 << 16);

  /** PostgreSQL's text holds neither a NUL nor half a surrogate pair, and psql prints the rest. */
  public static String searchable(String text) {
    return Escapes.terminal(text);
  }

  public static String indexable(String text) {
    return firstCodePoints(searchable(text), INDEXED_CODE_POINTS);
  }

  public static String firstCodePoints(String text, int count) {
    boolean fits = text.length() <= count || text.codePointCount(0, text.length()) <= count;
    return fits ? text : text.substring(0, text.offsetByCodePoints(0, count));
  }

  /** The whole input of {@link #COPY}, up to the buffer's position. Valid until the next call. */
  ByteBuffer encode(long file, List<AuditRecord> records) {
    out.clear();
    out.put(HEADER);
    for (AuditRecord record : records) {
      putRow(file, record);
    }
    return room(Short.BYTES).putShort((short) -1);
  }

  private void putRow(long file, AuditRecord record) {
    room(Short.BYTES).putShort(COLUMNS);
    putLong(file);
    putLong(record.seq());
    putLong(TimeUnit.MILLISECONDS.toMicros(record.time().toEpochMilli() - EPOCH_MILLIS));
    putLong(record.count());
    putBytes(new byte[] {(byte) (record.event().also().isEmpty() ? 0 : 1)});
    textColumns(record).forEach(this::putText);
  }

  /** Whether a row that was selected with {@link #CONTENT}, from column 1, is this record's. */
  public static boolean holds(ResultSet row, AuditRecord record) throws SQLException {
    int column = 5;
    for (String expected : textColumns(record)) {
      if (!isSameText(expected, row.getString(column++))) {
        return false;
      }
    }
    return row.getObject(2, OffsetDateTime.class).toInstant().equals(record.time())
        && row.getLong(3) == record.count()
        && row.getBoolean(4) != record.event().also().isEmpty();
  }

  /** Which characters are spelt out depends on the Unicode tables of the JVM that wrote the row. */
  private static boolean isSameText(@Nullable String one, @Nullable String other) {
    return Objects.equals(one, other)
        || (one != null && other != null && speltOut(one).equals(speltOut(other)));
  }

  private static String speltOut(String text) {
    return text.chars()
        .mapToObj(
            c -> c < 0x80 ? String.valueOf((char) c) : String.format(Locale.ROOT, "\\u%04x", c))
        .collect(Collectors.joining());
  }

  private static List<@Nullable String> textColumns(AuditRecord record) {
    String user = record.get(Field.USER);
    return Arrays.asList(
        indexable(record.id()),
        searchable(record.node()),
        searchable(record.event().name()),
        column(record, Field.OUTCOME),
        column(record, Field.REASON),
        column(record, Field.APP),
        column(record, Field.USER),
        user == null ? null : indexable(AuditRecord.userKey(user)),
        column(record, Field.PROGRAM),
        column(record, Field.CLIENT),
        record.line());
  }

  private static @Nullable String column(AuditRecord record, Field field) {
    String value = record.get(field);
    return value == null ? null : searchable(value);
  }

  private void putText(@Nullable String text) {
    if (text == null) {
      room(Integer.BYTES).putInt(-1);
    } else {
      putBytes(text.getBytes(UTF_8));
    }
  }

  private void putLong(long value) {
    room(Integer.BYTES + Long.BYTES).putInt(Long.BYTES).putLong(value);
  }

  private void putBytes(byte[] bytes) {
    room(Integer.BYTES + bytes.length).putInt(bytes.length).put(bytes);
  }

  private ByteBuffer room(int bytes) {
    if (out.remaining() < bytes) {
      out = ByteBuffer.allocate(2 * (out.position() + bytes)).put(out.array(), 0, out.position());
    }
    return out;
  }
}
