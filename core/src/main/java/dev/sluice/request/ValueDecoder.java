package dev.sluice.request;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns the bytes that one scan finds under a key into text, in each charset that may apply. */
final class ValueDecoder {
  private static final int BYTES_A_VALUE = 96;

  private final FieldSink sink;
  private final Loan memory;
  private List<Charset> charsets;
  private final boolean asciiIsPlain;
  private List<Value> waiting = Collections.emptyList();

  ValueDecoder(FieldSink sink, Charset configured, Loan memory) {
    this.memory = memory;
    this.sink = sink;
    this.charsets = Collections.singletonList(configured);
    this.asciiIsPlain = Charsets.keepsAscii(configured);
  }

  List<Charset> charsets() {
    return charsets;
  }

  /** Whether ASCII bytes mean the same in all {@link #charsets}. */
  boolean asciiIsPlain() {
    return asciiIsPlain;
  }

  /** Adds a charset that the request declares for all its fields. */
  void declare(Charset charset) throws UnreadableRequest {
    if (charsets.contains(charset)) {
      return;
    }
    // Some parsers decode before they split into fields and some after, and here it would matter.
    if (!Charsets.keepsAscii(charset)) {
      throw UnreadableRequest.because("a form's charset must be one that extends ASCII");
    }
    if (charsets.size() == Limits.CHARSETS) {
      throw UnreadableRequest.pastLimit("a form", Limits.CHARSETS, "charsets");
    }
    charsets = new ArrayList<>(charsets);
    charsets.add(charset);
  }

  /**
   * Takes at most {@link Limits#VALUE_BYTES} of a value, and the charsets declared for it alone.
   */
  void add(int key, byte[] value, List<Charset> own) throws UnreadableRequest {
    if (key == KeyMatcher.CHARSET) {
      // No parser can apply a charset that Java does not know, and browsers know a few more.
      Charset named = Charsets.find(new String(value, ISO_8859_1));
      if (named != null) {
        declare(named);
      }
    } else if (asciiIsPlain && Charsets.isPlain(value) && allKeepAscii(own)) {
      sink.field(key, new String(value, 0, Math.min(value.length, Limits.VALUE_CHARS), ISO_8859_1));
    } else {
      keep(new Value(key, value, own));
    }
  }

  /** For a key whose presence is all that counts. */
  void addPresent(int key) throws UnreadableRequest {
    sink.field(key, "");
  }

  /** Reports the values whose reading a later {@code _charset_} could have changed. */
  void finish() throws UnreadableRequest {
    for (Value value : waiting) {
      Set<Charset> candidates = new LinkedHashSet<>(value.own);
      candidates.addAll(charsets);
      Set<String> readings = new LinkedHashSet<>();
      for (Charset charset : candidates) {
        String reading = decode(value.bytes, charset);
        if (reading != null && readings.add(reading)) {
          sink.field(value.key, reading);
        }
      }
      if (readings.isEmpty()) {
        throw UnreadableRequest.because(
            "a program name is not valid in the charset of the request or of the application");
      }
    }
  }

  private void keep(Value value) throws UnreadableRequest {
    if (waiting.isEmpty()) {
      waiting = new ArrayList<>();
    } else if (waiting.size() == Limits.WAITING_VALUES) {
      throw UnreadableRequest.pastLimit(
          "a request", Limits.WAITING_VALUES, "program names that are not ASCII");
    }
    memory.take(BYTES_A_VALUE + value.bytes.length + (long) Long.BYTES * value.own.size());
    waiting.add(value);
  }

  private static boolean allKeepAscii(List<Charset> charsets) {
    return charsets.isEmpty() || charsets.stream().allMatch(Charsets::keepsAscii);
  }

  private static @Nullable String decode(byte[] bytes, Charset charset) throws UnreadableRequest {
    boolean cutOff = bytes.length >= Limits.VALUE_BYTES;
    String text = cutOff ? new String(bytes, charset) : Charsets.decodeStrictly(bytes, charset);
    if (text == null) {
      return null;
    }
    if (cutOff && text.length() <= Limits.NAME_CHARS) {
      throw UnreadableRequest.pastLimit("a program name", Limits.VALUE_BYTES, "bytes");
    }
    return Limits.cut(text);
  }

  private static final class Value {
    final int key;
    final byte[] bytes;
    final List<Charset> own;

    Value(int key, byte[] bytes, List<Charset> own) {
      this.key = key;
      this.bytes = bytes;
      this.own = own;
    }
  }
}
