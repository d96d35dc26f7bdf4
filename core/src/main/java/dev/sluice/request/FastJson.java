package dev.sluice.request;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The {@link FastPath} for one object or array of strict JSON in UTF-8. All of it is checked. A
 * text that a pointer is matched against, or that it leads to, must be ASCII with no escape.
 *
 * <p>Each method takes the index at which something starts, and returns the index after it.
 */
final class FastJson {
  /** An index past any window. Nothing is found there, so every caller declines in its turn. */
  private static final int DECLINED = 1 << 30;

  /** How much is read ahead of each value. Only a text that is skipped may be longer. */
  private static final int MARGIN = 4096;

  private static final int MOST_LEVELS = 64;

  private final JsonPointer[] pointers;
  private final Window in;
  private final FieldSink sink;
  private byte[] bytes;
  private int limit;

  /** From this index on, less than the margin is left and more can be read. */
  private int refillFrom;

  FastJson(JsonPointer[] pointers, Window in, FieldSink sink) {
    this.pointers = pointers;
    this.in = in;
    this.sink = sink;
    this.bytes = in.bytes();
  }

  boolean scan() throws IOException, UnreadableRequest {
    int[] positions = new int[pointers.length];
    Arrays.fill(positions, JsonPointer.start());
    int i = blanks(refill(in.position()));
    if (at(i) != '{' && at(i) != '[') {
      return false;
    }
    i = blanks(ensureMargin(value(i, positions, 0)));
    return i == limit && refillFrom == Integer.MAX_VALUE;
  }

  /** The positions are those of {@link JsonPointer}, or null where no pointer leads. */
  private int value(int i, int @Nullable [] positions, int depth)
      throws IOException, UnreadableRequest {
    int first = at(i);
    if (first == '{' || first == '[') {
      if (depth == MOST_LEVELS) {
        return DECLINED;
      }
      return first == '{' ? object(i, positions, depth + 1) : array(i, positions, depth + 1);
    }
    if (positions != null && first != 'n') {
      return wantedText(i, positions);
    }
    return first == '"' ? longText(i) : first <= '9' ? number(i) : literal(i);
  }

  private int object(int start, int @Nullable [] positions, int depth)
      throws IOException, UnreadableRequest {
    for (int p = 0; positions != null && p < pointers.length; p++) {
      if (pointers[p].endsAt(positions[p])) {
        return DECLINED;
      }
    }
    int i = blanks(ensureMargin(start + 1));
    if (at(i) == '}') {
      return i + 1;
    }
    while (at(i) == '"') {
      int quote = characters(i + 1);
      int[] inside = null;
      if (positions != null) {
        String name = plainText(i + 1, quote);
        if (name == null) {
          return DECLINED;
        }
        inside = intoMember(positions, KeyMatcher.fold(name));
      }
      i = blanks(after('"', quote));
      i = blanks(ensureMargin(value(blanks(after(':', i)), inside, depth)));
      if (at(i) != ',') {
        return after('}', i);
      }
      i = blanks(i + 1);
    }
    return DECLINED;
  }

  private int array(int start, int @Nullable [] positions, int depth)
      throws IOException, UnreadableRequest {
    int i = blanks(ensureMargin(start + 1));
    if (at(i) == ']') {
      return i + 1;
    }
    for (long index = 0; ; index++) {
      i =
          blanks(
              ensureMargin(
                  value(i, positions == null ? null : intoElement(positions, index), depth)));
      if (at(i) != ',') {
        return after(']', i);
      }
      i = blanks(i + 1);
    }
  }

  private int @Nullable [] intoMember(int[] positions, String name) {
    int[] inside = new int[positions.length];
    int any = 0;
    for (int p = 0; p < inside.length; p++) {
      inside[p] = pointers[p].intoMember(positions[p], name);
      any |= inside[p];
    }
    return any == 0 ? null : inside;
  }

  private int @Nullable [] intoElement(int[] positions, long index) {
    int[] inside = new int[positions.length];
    int any = 0;
    for (int p = 0; p < inside.length; p++) {
      inside[p] = pointers[p].intoElement(positions[p], index);
      any |= inside[p];
    }
    return any == 0 ? null : inside;
  }

  private int wantedText(int start, int[] positions) {
    int quote = characters(after('"', start));
    String text = at(quote) == '"' ? plainText(start + 1, quote) : null;
    if (text == null) {
      return DECLINED;
    }
    try {
      for (int p = 0; p < pointers.length; p++) {
        if (pointers[p].takesScalar(positions[p])) {
          sink.field(pointers[p].key, text);
        }
      }
      return quote + 1;
    } catch (UnreadableRequest tooManyNames) {
      // In a document that need not refuse the request; the general scan knows when it does.
      return DECLINED;
    }
  }

  private @Nullable String plainText(int from, int to) {
    for (int i = from; i < to; i++) {
      if (bytes[i] < 0 || bytes[i] == '\\' || i - from == Limits.NAME_CHARS) {
        return null;
      }
    }
    return new String(bytes, from, to - from, ISO_8859_1);
  }

  private int longText(int start) throws IOException, UnreadableRequest {
    int i = characters(start + 1);
    while (at(i) != '"' && i >= refillFrom) {
      i = characters(refill(i));
    }
    return after('"', i);
  }

  /** Up to a quote, a mistake, or an escape or the like that the window does not hold whole. */
  private int characters(int from) {
    byte[] text = bytes;
    int i = from;
    while (true) {
      while (i < limit && text[i] != '"' && text[i] != '\\' && (text[i] & 0xE0) != 0) {
        i++;
      }
      if (at(i) != '\\') {
        return i;
      }
      if ("\"\\/bfnrt".indexOf(at(i + 1)) >= 0) {
        i += 2;
      } else if (at(i + 1) == 'u' && Percent.hex(text, i + 2, 4, limit) >= 0) {
        i += 6;
      } else {
        return i;
      }
    }
  }

  private int number(int start) {
    int i = at(start) == '-' ? start + 1 : start;
    i = at(i) == '0' ? i + 1 : digits(i);
    if (at(i) == '.') {
      i = digits(i + 1);
    }
    if ((at(i) | 0x20) == 'e') {
      i = digits(at(i + 1) == '+' || at(i + 1) == '-' ? i + 2 : i + 1);
    }
    // At the window's end there may be more of it.
    return i < limit ? i : DECLINED;
  }

  /** At least one. */
  private int digits(int from) {
    int i = from;
    while (at(i) >= '0' && at(i) <= '9') {
      i++;
    }
    return i > from ? i : DECLINED;
  }

  private int literal(int start) {
    String word = at(start) == 't' ? "true" : at(start) == 'f' ? "false" : "null";
    int i = start;
    for (int letter = 0; letter < word.length(); letter++) {
      i = after(word.charAt(letter), i);
    }
    return i;
  }

  private int blanks(int from) {
    int i = from;
    for (int b = at(i); b <= ' ' && (b == ' ' || b == '\n' || b == '\r' || b == '\t'); b = at(i)) {
      i++;
    }
    return i;
  }

  private int after(char expected, int i) {
    return at(i) == expected ? i + 1 : DECLINED;
  }

  /** Zero, which JSON has nowhere, past the window's end. */
  private int at(int i) {
    return i < limit ? bytes[i] : 0;
  }

  private int ensureMargin(int i) throws IOException, UnreadableRequest {
    return i >= refillFrom && i <= limit ? refill(i) : i;
  }

  private int refill(int i) throws IOException, UnreadableRequest {
    in.skip(i - in.position());
    boolean more = in.peek(2 * MARGIN) >= 0;
    bytes = in.bytes();
    limit = in.position() + in.available();
    refillFrom = more ? limit - MARGIN : Integer.MAX_VALUE;
    return in.position();
  }
}
