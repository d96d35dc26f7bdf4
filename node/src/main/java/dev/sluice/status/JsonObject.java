package dev.sluice.status;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A JSON object in memory. To ask for a member that is absent or of another type is an error. */
final class JsonObject {
  private final Map<String, @Nullable Object> members = new HashMap<>();

  private JsonObject() {}

  static JsonObject read(JsonParser json) throws IOException {
    json.nextToken();
    return as(JsonObject.class, value(json), "its outermost object");
  }

  boolean has(String key) {
    return members.get(key) != null;
  }

  String text(String key) throws IOException {
    return as(String.class, members.get(key), key);
  }

  long number(String key) throws IOException {
    return as(Long.class, members.get(key), key);
  }

  boolean flag(String key) throws IOException {
    return as(Boolean.class, members.get(key), key);
  }

  JsonObject object(String key) throws IOException {
    return as(JsonObject.class, members.get(key), key);
  }

  <T> List<T> list(String key, Class<T> type) throws IOException {
    List<T> items = new ArrayList<>();
    for (Object item : as(Object[].class, members.get(key), key)) {
      items.add(as(type, item, key));
    }
    return items;
  }

  private static <T> T as(Class<T> type, @Nullable Object value, String what) throws IOException {
    if (value == null || !type.isInstance(value)) {
      throw new IOException("the status lacks " + what);
    }
    return type.cast(value);
  }

  /** The parser bounds the depth, and throws where the text ends too soon. */
  private static @Nullable Object value(JsonParser json) throws IOException {
    JsonToken token = json.currentToken();
    if (token == JsonToken.START_OBJECT) {
      JsonObject object = new JsonObject();
      for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
        json.nextToken();
        object.members.put(key, value(json));
      }
      return object;
    }
    if (token == JsonToken.START_ARRAY) {
      List<@Nullable Object> items = new ArrayList<>();
      while (json.nextToken() != JsonToken.END_ARRAY) {
        items.add(value(json));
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
