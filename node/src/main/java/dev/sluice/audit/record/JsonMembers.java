package dev.sluice.audit.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.text.Escapes;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes members of a JSON object, each after a comma. Whatever could end a line or command a
 * terminal is escaped. Overlong values are cut, marked, and named in a last member, {@code cut}.
 */
public final class JsonMembers {
  private static final int DEFAULT_LIMIT = 256;

  private final StringBuilder out = new StringBuilder(384);
  private final List<String> cut = new ArrayList<>();

  public void text(String key, String value) {
    text(key, value, DEFAULT_LIMIT);
  }

  public void text(String key, String value, int limit) {
    key(key);
    quote(shorten(key, value, limit));
  }

  public void literal(String key, Object value) {
    key(key);
    out.append(value);
  }

  public void list(String key, List<String> values, int most, int limit) {
    if (values.isEmpty()) {
      return;
    }
    key(key);
    for (int i = 0; i < Math.min(values.size(), most); i++) {
      out.append(i == 0 ? '[' : ',');
      quote(shorten(key, values.get(i), limit));
    }
    out.append(']');
    if (values.size() > most) {
      noteCut(key);
    }
  }

  public byte[] finish() {
    list("cut", cut, cut.size(), DEFAULT_LIMIT);
    return out.toString().getBytes(UTF_8);
  }

  private void key(String key) {
    out.append(",\"").append(key).append("\":");
  }

  /** The value, or its beginning and a mark that says how long it was. */
  public static String cut(String value, int limit) {
    if (value.length() <= limit) {
      return value;
    }
    int end = Character.isHighSurrogate(value.charAt(limit - 1)) ? limit - 1 : limit;
    return value.substring(0, end) + "...[cut from " + value.length() + " characters]";
  }

  private String shorten(String key, String value, int limit) {
    if (value.length() > limit) {
      noteCut(key);
    }
    return cut(value, limit);
  }

  private void noteCut(String key) {
    if (!cut.contains(key)) {
      cut.add(key);
    }
  }

  /** The escapes meant for terminals are also JSON's, so well-formed text reads back exactly. */
  private void quote(String value) {
    boolean plain = value.indexOf('\\') < 0 && value.indexOf('"') < 0;
    String quotable = plain ? value : value.replace("\\", "\\\\").replace("\"", "\\\"");
    out.append('"').append(Escapes.terminal(Escapes.wellFormed(quotable))).append('"');
  }
}
