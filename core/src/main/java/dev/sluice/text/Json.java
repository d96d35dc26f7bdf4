package dev.sluice.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.JsonRecyclerPools;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A JSON object under construction, with its members in the order in which they were put. A value
 * is null, a number, a boolean, another object or a collection of values; anything else is written
 * as its text.
 */
public final class Json {
  /** Jackson's default pool is a thread-local, which would pin Sluice to the caller's thread. */
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .recyclerPool(JsonRecyclerPools.newConcurrentDequePool())
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .build();

  private final Map<String, @Nullable Object> members = new LinkedHashMap<>();

  public Json put(String key, @Nullable Object value) {
    members.put(key, value);
    return this;
  }

  /** Puts an array with a value for each item. */
  public <T> Json put(String key, Collection<T> items, Function<T, Object> value) {
    return put(key, items.stream().map(value).collect(Collectors.toList()));
  }

  public Json putAll(Json other) {
    members.putAll(other.members);
    return this;
  }

  /** As {@link #toString}, and also safe where a browser may take it for markup or a script. */
  public String forBrowser() {
    // Only a string can hold these.
    return toString().replace("<", "\\u003c").replace(">", "\\u003e").replace("&", "\\u0026");
  }

  /** One line, in ASCII so that no name can command a terminal. */
  @Override
  public String toString() {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      write(json, this);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void write(JsonGenerator json, @Nullable Object value) throws IOException {
    if (value instanceof Json) {
      json.writeStartObject();
      for (Map.Entry<String, @Nullable Object> member : ((Json) value).members.entrySet()) {
        json.writeFieldName(member.getKey());
        write(json, member.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof Collection) {
      json.writeStartArray();
      for (Object item : (Collection<?>) value) {
        write(json, item);
      }
      json.writeEndArray();
    } else if (value == null || value instanceof Number || value instanceof Boolean) {
      json.writeObject(value);
    } else {
      json.writeString(value.toString());
    }
  }
}
