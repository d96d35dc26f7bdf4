package dev.sluice.cli.console;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.function.Consumer;
import picocli.CommandLine.Option;

/** The {@code --json} option, as a mixin. */
public final class JsonOption {
  @Option(names = "--json", description = "Print JSON.")
  private boolean wanted;

  /** Writes the fields of an object. */
  public interface Fields {
    void writeTo(JsonGenerator json) throws IOException;
  }

  public boolean isWanted() {
    return wanted;
  }

  /** Prints the answer as JSON if that is wanted, and otherwise as text. */
  public void print(PrintWriter out, Fields fields, Consumer<PrintWriter> text) throws IOException {
    if (wanted) {
      print(out, fields);
    } else {
      text.accept(out);
    }
  }

  /** Prints one object on one line, in ASCII so that no name can command a terminal. */
  public static void print(PrintWriter out, Fields fields) throws IOException {
    try (JsonGenerator json = Factory.INSTANCE.createGenerator(out)) {
      json.writeStartObject();
      fields.writeTo(json);
      json.writeEndObject();
    }
    out.println();
  }

  /** Writes a field that is an array of the items' text. */
  public static void writeStrings(JsonGenerator json, String field, Iterable<?> items)
      throws IOException {
    json.writeArrayFieldStart(field);
    for (Object item : items) {
      json.writeString(item.toString());
    }
    json.writeEndArray();
  }

  /** Writes the fields that describe one item. */
  public interface ItemFields<T> {
    void write(T item) throws IOException;
  }

  /** Writes a field that is an array with an object for each item. */
  public static <T> void writeObjects(
      JsonGenerator json, String field, Iterable<T> items, ItemFields<T> fields)
      throws IOException {
    json.writeArrayFieldStart(field);
    for (T item : items) {
      json.writeStartObject();
      fields.write(item);
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static final class Factory {
    static final JsonFactory INSTANCE =
        JsonFactory.builder()
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .disable(StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
            .build();
  }
}
