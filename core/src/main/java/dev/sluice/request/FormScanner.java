package dev.sluice.request;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Finds keys in a query or a urlencoded body.
 *
 * <p>Containers split fields at {@code &}, and some libraries at {@code ;} too. Both are followed.
 */
final class FormScanner {
  private static final int ESCAPED_VALUE_BYTES = 3 * Limits.VALUE_BYTES;

  private final KeyMatcher keys;
  private final ValueDecoder decoder;
  private final Window in;

  FormScanner(KeyMatcher keys, ValueDecoder decoder, Window in) {
    this.keys = keys;
    this.decoder = decoder;
    this.in = in;
  }

  void scan() throws IOException, UnreadableRequest {
    for (int separator = '&'; separator >= 0; separator = skipField()) {
      readField(separator == ';');
    }
  }

  private void readField(boolean afterSemicolon) throws IOException, UnreadableRequest {
    boolean plain = decoder.asciiIsPlain();
    int length = 0;
    int b = in.peek(0);
    while (b >= 0 && b != '=' && b != '&' && b != ';') {
      if (length == Limits.KEY_BYTES) {
        readOverlongKey();
        return;
      }
      plain &= b > ' ' && b <= '~' && b != '%' && b != '+';
      b = in.peek(++length);
    }
    int key = plain ? keys.matchPlain(in.bytes(), in.position(), length) : matchEncoded(length);
    in.skip(b == '=' ? length + 1 : length);
    if (keys.isFlag(key)) {
      decoder.addPresent(key);
    } else if (key != KeyMatcher.NONE) {
      readValue(key, afterSemicolon);
    }
  }

  private int matchEncoded(int length) {
    for (String reading : readings(length)) {
      int key = keys.match(reading);
      if (key != KeyMatcher.NONE) {
        return key;
      }
    }
    return KeyMatcher.NONE;
  }

  /** JSON that is posted as a form is one enormous key, and passes. A padded real key does not. */
  private void readOverlongKey() throws UnreadableRequest {
    int key = matchEncoded(Limits.KEY_BYTES);
    if (keys.isFlag(key)) {
      decoder.addPresent(key);
      return;
    }
    for (String reading : readings(Limits.KEY_BYTES)) {
      if (keys.mayBegin(reading)) {
        throw UnreadableRequest.pastLimit("a padded field name", Limits.KEY_BYTES, "bytes");
      }
    }
  }

  private List<String> readings(int length) {
    byte[] key = Percent.decodeLeniently(in.bytes(), in.position(), in.position() + length);
    List<String> readings = new ArrayList<>(2);
    readings.add(new String(key, UTF_8));
    if (!decoder.asciiIsPlain() || !Charsets.isPlain(key)) {
      for (Charset charset : decoder.charsets()) {
        readings.add(new String(key, charset));
      }
    }
    return readings;
  }

  /** Only looks ahead, since another key may follow a semicolon inside the value. */
  private void readValue(int key, boolean afterSemicolon) throws IOException, UnreadableRequest {
    int semicolon = -1;
    boolean fieldFollowsSemicolon = false;
    int length = 0;
    for (int b = in.peek(0); length < ESCAPED_VALUE_BYTES; b = in.peek(++length)) {
      if (b < 0 || b == '&' || (b == ';' && afterSemicolon)) {
        break;
      }
      if (b == ';' && semicolon < 0) {
        semicolon = length;
      }
      fieldFollowsSemicolon |= b == '=' && semicolon >= 0;
    }
    report(key, length);
    // A name may hold a semicolon, and some clients do not escape it.
    if (fieldFollowsSemicolon) {
      report(key, semicolon);
    }
  }

  private void report(int key, int length) throws UnreadableRequest {
    byte[] value =
        Percent.decodeValue(in.bytes(), in.position(), in.position() + length, Limits.VALUE_BYTES);
    if (value != null) {
      decoder.add(key, value, Collections.emptyList());
    } else if (key != KeyMatcher.CHARSET) {
      throw UnreadableRequest.because("a program name holds a malformed percent escape");
    }
  }

  /** Moves past the next separator and returns it, or -1 at the end. */
  private int skipField() throws IOException, UnreadableRequest {
    do {
      byte[] bytes = in.bytes();
      int from = in.position();
      int to = from + in.available();
      for (int i = from; i < to; i++) {
        if (bytes[i] == '&' || bytes[i] == ';') {
          in.skip(i + 1 - from);
          return bytes[i];
        }
      }
      in.skip(to - from);
    } while (in.fill());
    return -1;
  }
}
