package dev.sluice.audit.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.text.Escapes;
import dev.sluice.text.Sha256;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes members of a JSON object, each after a comma. Whatever could end a line or command a
 * terminal is escaped. Overlong values are cut, and the last members say what was.
 */
public final class JsonMembers {
  public static final String CUT_ENTRIES = "cut_entries";
  public static final String CUT_DIGEST = "cut_digest";

  private static final int DEFAULT_LIMIT = 256;
  private static final int ESCAPE_BYTES = 6;

  private final StringBuilder out = new StringBuilder(384);

  /** The whole values of the members that were cut. */
  private final Map<String, List<String>> cut = new LinkedHashMap<>();

  private long entriesLeftOut;

  public void text(String key, String value) {
    text(key, value, DEFAULT_LIMIT);
  }

  public void text(String key, String value, int characters) {
    text(key, value, characters, Integer.MAX_VALUE);
  }

  /** Keeps no more of the value than so many characters, nor than fits in so many bytes. */
  public void text(String key, String value, int characters, int bytes) {
    int kept = Math.min(characters, fitting(value, bytes));
    if (kept < value.length()) {
      cut.put(key, Collections.singletonList(value));
    }
    key(key);
    quote(cut(value, kept));
  }

  public void literal(String key, Object value) {
    key(key);
    out.append(value);
  }

  /** Keeps the first entries that fit. Half a name would pass for another, so none is cut. */
  public void list(String key, List<String> values, int most, int bytes) {
    int kept = 0;
    long left = bytes;
    while (kept < Math.min(values.size(), most) && (left -= width(values.get(kept)) + 3) >= 0) {
      kept++;
    }
    if (kept < values.size()) {
      cut.put(key, values);
      entriesLeftOut += values.size() - kept;
    }
    write(key, values.subList(0, kept));
  }

  /** Whether the members so far take no more than so many bytes. {@link #finish} may add more. */
  public boolean fits(int bytes) {
    return out.length() <= bytes / 3 || out.toString().getBytes(UTF_8).length <= bytes;
  }

  public byte[] finish() {
    if (!cut.isEmpty()) {
      write("cut", new ArrayList<>(cut.keySet()));
      if (entriesLeftOut > 0) {
        literal(CUT_ENTRIES, entriesLeftOut);
      }
      key(CUT_DIGEST);
      quote(digestOfCut());
    }
    return out.toString().getBytes(UTF_8);
  }

  /** The value, or its beginning and a mark that says how long it was. */
  public static String cut(String value, int limit) {
    if (value.length() <= limit) {
      return value;
    }
    int end = Character.isHighSurrogate(value.charAt(limit - 1)) ? limit - 1 : limit;
    return value.substring(0, end) + "...[cut from " + value.length() + " characters]";
  }

  /** Each value is a netstring, so that no two lists give the same bytes. */
  private String digestOfCut() {
    MessageDigest digest = Sha256.digest();
    for (List<String> values : cut.values()) {
      for (String value : values) {
        byte[] bytes = Escapes.wellFormed(value).getBytes(UTF_8);
        digest.update((bytes.length + ":").getBytes(UTF_8));
        digest.update(bytes);
        digest.update((byte) ',');
      }
    }
    return Hex.encode(digest.digest());
  }

  private void write(String key, List<String> values) {
    if (!values.isEmpty()) {
      key(key);
      for (int i = 0; i < values.size(); i++) {
        out.append(i == 0 ? '[' : ',');
        quote(values.get(i));
      }
      out.append(']');
    }
  }

  private void key(String key) {
    out.append(",\"").append(key).append("\":");
  }

  /** How many of the first characters can be written in so many bytes. */
  private static int fitting(String value, int bytes) {
    if (value.length() <= bytes / ESCAPE_BYTES) {
      return value.length();
    }
    int end = 0;
    int left = bytes;
    while (end < value.length() && (left -= width(value.codePointAt(end))) >= 0) {
      end = value.offsetByCodePoints(end, 1);
    }
    return end;
  }

  private static long width(String value) {
    return value.codePoints().mapToLong(JsonMembers::width).sum();
  }

  /** The most bytes that {@link #quote} makes of it. */
  private static int width(int codePoint) {
    if (!Escapes.isVisible(codePoint)) {
      return ESCAPE_BYTES * Character.charCount(codePoint);
    }
    if (codePoint < 0x80) {
      return codePoint == '"' || codePoint == '\\' ? 2 : 1;
    }
    return codePoint < 0x800 ? 2 : 2 + Character.charCount(codePoint);
  }

  /** The escapes meant for terminals are also JSON's, so well-formed text reads back exactly. */
  private void quote(String value) {
    boolean plain = value.indexOf('\\') < 0 && value.indexOf('"') < 0;
    String quotable = plain ? value : value.replace("\\", "\\\\").replace("\"", "\\\"");
    out.append('"').append(Escapes.terminal(Escapes.wellFormed(quotable))).append('"');
  }
}
