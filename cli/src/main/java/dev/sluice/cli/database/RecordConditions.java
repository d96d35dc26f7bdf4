package dev.sluice.cli.database;

import dev.sluice.cli.records.Query;
import dev.sluice.event.Field;
import dev.sluice.postgres.RecordRows;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A query as SQL. It may let more rows through than the query does, but never fewer. */
final class RecordConditions {
  /** Fits the indexed start of a program's name, even where the database counts in bytes. */
  private static final int PREFIX_CODE_POINTS = 64;

  /** The index knows only one case, so it is asked for each spelling of the first few letters. */
  private static final int MOST_SPELLINGS = 32;

  private static final String PROGRAM_LIKE = "left(program, 256) like ?";

  private final StringBuilder sql = new StringBuilder("true");
  private final List<Object> values = new ArrayList<>();

  RecordConditions(Query query) {
    String id = query.id();
    if (id != null && !Query.isWholeId(id)) {
      add("strpos(id, ?) > 0", id, RecordRows::indexable);
    } else {
      add("id = ?", id, RecordRows::indexable);
    }
    add("user_key = ?", query.user(), RecordRows::indexable);
    String prefix = query.programPrefix();
    if (prefix != null && query.ignoresCase()) {
      addInAnyCase(prefix.replaceFirst("(?s)[^ -~].*", ""));
    } else {
      add("(" + PROGRAM_LIKE + " or more_programs)", prefix, RecordConditions::like);
    }
    add("node = ?", query.node(), RecordRows::searchable);
    add("event = ?", query.event(), RecordRows::searchable);
    for (Field field : Arrays.asList(Field.OUTCOME, Field.REASON, Field.APP, Field.CLIENT)) {
      add(field.key() + " = ?", query.valueOf(field), RecordRows::searchable);
    }
    add("time >= ?", query.since(), time -> time.atOffset(ZoneOffset.UTC));
    add("time <= ?", query.until(), time -> time.atOffset(ZoneOffset.UTC));
  }

  String sql() {
    return sql.toString();
  }

  /** The values of these conditions, and then of those that the caller has appended. */
  Object[] values(Object... more) {
    return Stream.concat(values.stream(), Stream.of(more)).toArray();
  }

  private <T> void add(String condition, @Nullable T value, Function<T, Object> toColumn) {
    if (value != null) {
      sql.append(" and ").append(condition);
      values.add(toColumn.apply(value));
    }
  }

  /** Only for ASCII, on whose cases Java and every database agree. */
  private void addInAnyCase(String prefix) {
    List<String> spellings = Collections.singletonList("");
    for (int i = 0; i < prefix.length() && spellings.size() < MOST_SPELLINGS; i++) {
      char letter = prefix.charAt(i);
      spellings =
          spellings.stream()
              .flatMap(
                  start ->
                      Stream.of(
                          start + Character.toLowerCase(letter),
                          start + Character.toUpperCase(letter)))
              .distinct()
              .collect(Collectors.toList());
    }
    sql.append(" and (more_programs");
    for (String spelling : spellings) {
      sql.append(" or ").append(PROGRAM_LIKE);
      values.add(like(spelling));
    }
    sql.append(')');
    add(
        "(more_programs or lower(program) like ?)",
        prefix.toLowerCase(Locale.ROOT),
        RecordConditions::like);
  }

  private static String like(String prefix) {
    String start = RecordRows.firstCodePoints(RecordRows.searchable(prefix), PREFIX_CODE_POINTS);
    return start.replaceAll("[\\\\%_]", "\\\\$0") + "%";
  }
}
