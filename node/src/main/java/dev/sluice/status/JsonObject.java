package dev.sluice.status;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.util.JsonRecyclerPools;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A JSON object in memory. To ask for a member that is absent or of another type is an error. */
public final class JsonObject {
  /** Jackson's default pool is a thread-local, which would pin Sluice to the caller's thread. */
  private static final JsonFactory JSON =
      JsonFactory.builder().recyclerPool(JsonRecyclerPools.newConcurrentDequePool()).build();

  private final Map<String, @Nullable Object> members = new HashMap<>();

  private final String subject;

  private JsonObject(String subject) {
    this.subject = subject;
  }

  /** The subject is what an error calls the whole, such as "the status". */
  public static JsonObject parse(String text, String subject) throws IOException {
    try (JsonParser json = JSON.createParser(text)) {
      json.nextToken();
      return new JsonObject(subject)
          .as(JsonObject.class, value(json, subject), "its outermost object");
    } catch (JsonProcessingException e) {
      throw new IOException(subject + " is damaged", e);
    }
  }

  public boolean has(String key) {
    return members.get(key) != null;
  }

  public String text(String key) throws IOException {
    return as(String.class, members.get(key), key);
  }

  public long number(String key) throws IOException {
    return as(Long.class, members.get(key), key);
  }

  public boolean flag(String key) throws IOException {
    return as(Boolean.class, members.get(key), key);
  }

  JsonObject object(String key) throws IOException {
    return as(JsonObject.class, members.get(key), key);
  }

  public <T> List<T> list(String key, Class<T> type) throws IOException {
    List<T> items = new ArrayList<>();
    for (Object item : as(Object[].class, members.get(key), key)) {
      items.add(as(type, item, key));
    }
    return items;
  }

  private <T> T as(Class<T> type, @Nullable Object value, String what) throws IOException {
    if (value == null || !type.isInstance(value)) {
      throw new IOException(subject + " lacks " + what);
    }
    return type.cast(value);
  }

  /** The parser bounds the depth, and throws where the text ends too soon. */
  private static @Nullable Object value(JsonParser json, String subject) throws IOException {
    JsonToken token = json.currentToken();
    if (token == JsonToken.START_OBJECT) {
      JsonObject object = new JsonObject(subject);
      for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
        json.nextToken();
        object.members.put(key, value(json, subject));
      }
      return object;
    }
    if (token == JsonToken.START_ARRAY) {
      List<@Nullable Object> items = new ArrayList<>();
      while (json.nextToken() != JsonToken.END_ARRAY) {
        items.add(value(json, subject));
      }
      return items.toArray();
    }
    if (token == JsonToken.VALUE_NUMBER_INT) {
      return json.getLongValue();
    }
    if (token == JsonToken.VALUE_STRING) {
      return json.getText();
    }
    return (token != null && token.isBoolean()) ? json.getBooleanValue() : null;
  }
}
