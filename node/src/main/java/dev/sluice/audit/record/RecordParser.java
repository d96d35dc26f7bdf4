package dev.sluice.audit.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.util.JsonRecyclerPools;
import dev.sluice.event.Event;
import dev.sluice.event.Field;
import java.io.IOException;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a line into a record. Members that a later release adds become extras, or are skipped. */
final class RecordParser {
  /** Jackson's default pool is a thread-local, which would pin Sluice to the caller's thread. */
  private static final JsonFactory JSON =
      JsonFactory.builder().recyclerPool(JsonRecyclerPools.newConcurrentDequePool()).build();

  private final Event.Builder event = Event.of("");
  private long seq;
  private String time = "";
  private String id = "";
  private String node = "";
  private List<String> cut = Collections.emptyList();

  private RecordParser() {}

  static @Nullable AuditRecord parse(byte[] bytes, int offset, int length) {
    try (JsonParser json = JSON.createParser(bytes, offset, length)) {
      RecordParser parser = new RecordParser();
      json.nextToken();
      for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
        parser.readMember(key, json);
      }
      return json.nextToken() == null
          ? parser.build(new String(bytes, offset, length, UTF_8))
          : null;
    } catch (IOException | DateTimeException e) {
      return null;
    }
  }

  private AuditRecord build(String line) {
    return new AuditRecord(seq, time, id, node, event.build(), cut, line);
  }

  private void readMember(String key, JsonParser json) throws IOException {
    JsonToken token = json.nextToken();
    switch (key) {
      case "v":
      case "mac":
        break;
      case "seq":
        seq = json.getLongValue();
        break;
      case "time":
        time = json.getText();
        break;
      case "id":
        id = json.getText();
        break;
      case "node":
        node = json.getText();
        break;
      case "event":
        event.name(json.getText());
        break;
      case "guest":
        event.guest(token == JsonToken.VALUE_TRUE);
        break;
      case "roles":
        event.roles(strings(json));
        break;
      case "also":
        event.also(strings(json));
        break;
      case "cut":
        cut = strings(json);
        break;
      default:
        readOther(key, token, json);
    }
    json.skipChildren();
  }

  private void readOther(String key, JsonToken token, JsonParser json) throws IOException {
    Field field = Field.withKey(key);
    if (token == JsonToken.VALUE_NUMBER_INT) {
      event.extra(key, json.getLongValue());
    } else if (token == JsonToken.VALUE_STRING && field != null) {
      event.set(field, json.getText());
    } else if (token == JsonToken.VALUE_STRING) {
      event.extra(key, json.getText());
    }
  }

  private static List<String> strings(JsonParser json) throws IOException {
    List<String> strings = new ArrayList<>();
    while (json.currentToken() != JsonToken.END_ARRAY
        && json.nextToken() == JsonToken.VALUE_STRING) {
      strings.add(json.getText());
    }
    if (json.currentToken() != JsonToken.END_ARRAY) {
      throw new IOException("not a list of strings");
    }
    return strings;
  }
}
