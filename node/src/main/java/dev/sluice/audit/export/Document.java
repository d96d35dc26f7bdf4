package dev.sluice.audit.export;

import dev.sluice.audit.record.JsonMembers;
import dev.sluice.text.Escapes;
import dev.sluice.text.Json;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A JSON object built by dotted paths, in which an absent value leaves no empty parent behind. */
final class Document {

  /** What ties a copy to the journal, or is a word from a schema's list. All are short. */
  private static final List<String> NEVER_CUT =
      Arrays.asList(
          "id",
          "uid",
          "mac",
          "time",
          "@timestamp",
          "event",
          "outcome",
          "reason",
          "journal",
          "signature",
          "ip",
          "cut",
          "profiles",
          "type");

  private static final int CHARACTERS_PER_ITEM = 32;

  private final Map<String, Object> members = new LinkedHashMap<>();

  /** The value is a string, number, boolean, document or list of those. Null is left out. */
  Document put(String path, @Nullable Object value) {
    if (value == null || (value instanceof List && ((List<?>) value).isEmpty())) {
      return this;
    }
    int dot = path.indexOf('.');
    if (dot < 0) {
      members.put(path, value);
    } else {
      Object child = members.computeIfAbsent(path.substring(0, dot), name -> new Document());
      ((Document) child).put(path.substring(dot + 1), value);
    }
    return this;
  }

  /** One line, in ASCII. */
  String toJson() {
    return toJson(Integer.MAX_VALUE);
  }

  /** The same with no text longer than this, and with lists shortened in proportion. */
  String toJson(int characters) {
    return jsonOf(this, characters).toString();
  }

  private static Object jsonOf(Object value, int characters) {
    if (value instanceof Document) {
      Json json = new Json();
      for (Map.Entry<String, Object> member : ((Document) value).members.entrySet()) {
        int most = NEVER_CUT.contains(member.getKey()) ? Integer.MAX_VALUE : characters;
        json.put(member.getKey(), jsonOf(member.getValue(), most));
      }
      return json;
    }
    if (value instanceof List) {
      return ((List<?>) value)
          .stream()
              .limit(Math.max(1, characters / CHARACTERS_PER_ITEM))
              .map(item -> jsonOf(item, characters))
              .collect(Collectors.toList());
    }
    return value instanceof String
        ? Escapes.wellFormed(JsonMembers.cut((String) value, characters))
        : value;
  }
}
