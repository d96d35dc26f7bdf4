package dev.sluice.event;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The text fields of a record, in the order written, each with the length at which it is cut. */
public enum Field {
  OUTCOME(64),
  REASON(64),
  APP(256),
  USER(256),
  PROGRAM(2048),
  PERMISSION(64),
  CHECKPOINT(64),
  RESOURCE(2048),
  RULE(2560),
  POLICY(128),
  CLIENT(128),
  METHOD(64),
  PATH(2048),
  DETAIL(2048);

  public static final List<Field> ALL = Collections.unmodifiableList(Arrays.asList(values()));
  private static final Map<String, Field> BY_KEY =
      ALL.stream().collect(Collectors.toMap(Field::key, field -> field));

  private final String key = name().toLowerCase(Locale.ROOT);
  private final int limit;

  Field(int limit) {
    this.limit = limit;
  }

  /** The name in the journal. */
  public String key() {
    return key;
  }

  public int limit() {
    return limit;
  }

  public static @Nullable Field withKey(String key) {
    return BY_KEY.get(key);
  }
}
