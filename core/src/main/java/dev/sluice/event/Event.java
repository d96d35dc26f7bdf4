package dev.sluice.event;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a record says, without the number, time and seal that the journal gives it. Immutable. */
public final class Event {
  /** The member that says how many anonymous attempts a record stands for. */
  public static final String COUNT = "count";

  public static final String DECISION = "decision";
  public static final String UNCHECKED = "unchecked";

  private final String name;
  private final Map<Field, String> fields;
  private final List<String> roles;
  private final List<String> also;
  private final boolean guest;
  private final Map<String, Object> extras;

  private Event(Builder builder) {
    name = builder.name;
    fields = new EnumMap<>(builder.fields);
    roles = builder.roles;
    also = builder.also;
    guest = builder.guest;
    extras =
        builder.extras.isEmpty()
            ? Collections.emptyMap()
            : Collections.unmodifiableMap(new LinkedHashMap<>(builder.extras));
  }

  public static Builder of(String event) {
    return new Builder(event);
  }

  /** The kind of event, such as {@link #DECISION}. */
  public String name() {
    return name;
  }

  public @Nullable String get(Field field) {
    return fields.get(field);
  }

  /** The declared container roles that the user held. */
  public List<String> roles() {
    return roles;
  }

  /** Further programs that the same request named. */
  public List<String> also() {
    return also;
  }

  /** Whether the user is the application's guest, standing in for someone anonymous. */
  public boolean guest() {
    return guest;
  }

  /** Whether nobody was signed in. A guest is nobody. */
  public boolean isAnonymous() {
    return guest || get(Field.USER) == null;
  }

  /** Whether this tells of a request, rather than of Sluice itself. */
  public boolean isAttempt() {
    return name.equals(DECISION) || name.equals(UNCHECKED);
  }

  /** Whether this is a request that was, or should have been, stopped. */
  public boolean isIncident() {
    return name.equals(UNCHECKED)
        || (name.equals(DECISION) && !"allowed".equals(get(Field.OUTCOME)));
  }

  /** The fields that only the journal itself sets: strings and longs. */
  public Map<String, Object> extras() {
    return extras;
  }

  public long number(String key, long absent) {
    Object value = extras.get(key);
    return value instanceof Long ? (Long) value : absent;
  }

  public String text(String key) {
    return String.valueOf(extras.getOrDefault(key, ""));
  }

  /** A null leaves its field absent. */
  public static final class Builder {
    private final EnumMap<Field, String> fields = new EnumMap<>(Field.class);
    private final Map<String, Object> extras = new LinkedHashMap<>();
    private String name;
    private List<String> roles = Collections.emptyList();
    private List<String> also = Collections.emptyList();
    private boolean guest;

    private Builder(String name) {
      this.name = name;
    }

    public Builder outcome(@Nullable String outcome) {
      return set(Field.OUTCOME, outcome);
    }

    public Builder reason(@Nullable String reason) {
      return set(Field.REASON, reason);
    }

    public Builder app(@Nullable String app) {
      return set(Field.APP, app);
    }

    public Builder user(@Nullable String user) {
      return set(Field.USER, user);
    }

    public Builder program(@Nullable String program) {
      return set(Field.PROGRAM, program);
    }

    public Builder permission(@Nullable String permission) {
      return set(Field.PERMISSION, permission);
    }

    public Builder checkpoint(@Nullable String checkpoint) {
      return set(Field.CHECKPOINT, checkpoint);
    }

    public Builder resource(@Nullable String resource) {
      return set(Field.RESOURCE, resource);
    }

    public Builder rule(@Nullable String rule) {
      return set(Field.RULE, rule);
    }

    public Builder policy(@Nullable String policy) {
      return set(Field.POLICY, policy);
    }

    public Builder client(@Nullable String client) {
      return set(Field.CLIENT, client);
    }

    public Builder method(@Nullable String method) {
      return set(Field.METHOD, method);
    }

    public Builder path(@Nullable String path) {
      return set(Field.PATH, path);
    }

    public Builder detail(@Nullable String detail) {
      return set(Field.DETAIL, detail);
    }

    public Builder roles(List<String> roles) {
      this.roles = copy(roles);
      return this;
    }

    public Builder also(List<String> programs) {
      this.also = copy(programs);
      return this;
    }

    public Builder guest(boolean guest) {
      this.guest = guest;
      return this;
    }

    public Event build() {
      return new Event(this);
    }

    public Builder name(String name) {
      this.name = name;
      return this;
    }

    public Builder set(Field field, @Nullable String value) {
      if (value == null) {
        fields.remove(field);
      } else {
        fields.put(field, value);
      }
      return this;
    }

    public Builder extra(String key, long value) {
      extras.put(key, value);
      return this;
    }

    public Builder extra(String key, String value) {
      extras.put(key, value);
      return this;
    }

    private static List<String> copy(List<String> list) {
      return list.isEmpty()
          ? Collections.emptyList()
          : Collections.unmodifiableList(new ArrayList<>(list));
    }
  }
}
