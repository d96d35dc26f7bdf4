package dev.sluice.request;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.util.JsonRecyclerPools;
import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds values in strict JSON. Every repeat of a member counts, and so does every top value. */
final class JsonFormat implements DocumentFormat {
  /** What may follow a member's name in the dialects that Gson, org.json and their like accept. */
  private static final String AFTER_NAME = ":=/#";

  private final JsonFactory factory =
      JsonFactory.builder()
          // A table of names, like a pool of buffers, would outlive the request that filled it.
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .recyclerPool(JsonRecyclerPools.nonRecyclingPool())
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(Limits.DOCUMENT_DEPTH)
                  .maxNameLength(Limits.JSON_TOKEN_CHARS)
                  .maxNumberLength(Limits.JSON_TOKEN_CHARS)
                  .maxStringLength(Limits.JSON_TOKEN_CHARS)
                  .build())
          .build();
  private final JsonPointer[] pointers;

  JsonFormat(List<String> pointers, int firstKey) {
    this.pointers = JsonPointer.all(pointers, firstKey);
  }

  @Override
  public String label() {
    return "JSON";
  }

  @Override
  public boolean isNamedBy(String contentType) {
    return HeaderText.contains(contentType, "json");
  }

  /** Forgiving parsers skip a comment, or the prefix that keeps JSON from running as a script. */
  @Override
  public boolean mayStartWith(int character) {
    return "{[\"/#)".indexOf(character) >= 0;
  }

  /** Numbers, true, false and null are documents too, and a stream may hold several. */
  @Override
  public boolean readsPast(int character) {
    return "0123456789+-.Eeaflnrstu".indexOf(character) >= 0;
  }

  @Override
  public boolean scan(Reader text, FieldSink sink, Loan memory)
      throws IOException, UnreadableRequest {
    int[] start = new int[pointers.length];
    Arrays.fill(start, JsonPointer.start());
    try (JsonParser parser = factory.createParser(text)) {
      BoundedJsonReader json = new BoundedJsonReader(parser, memory);
      while (json.next() != null) {
        readValue(json, start, sink);
      }
      return true;
    } catch (StreamConstraintsException e) {
      throw new UnreadableRequest(
          UnreadableRequest.Kind.TOO_LARGE,
          String.format(
              Locale.ROOT,
              "JSON is limited to %,d levels, and a member's name or a number to %,d characters",
              Limits.DOCUMENT_DEPTH,
              Limits.JSON_TOKEN_CHARS));
    } catch (JsonProcessingException e) {
      return false;
    }
  }

  @Override
  public boolean mayHideValue(Reader text, boolean validOtherwise) throws IOException {
    List<String> members =
        Stream.of(pointers).map(JsonPointer::lastMember).collect(Collectors.toList());
    return TextSearch.finds(text, members, AFTER_NAME);
  }

  private void readValue(BoundedJsonReader json, int[] positions, FieldSink sink)
      throws IOException, UnreadableRequest {
    JsonToken token = json.parser.currentToken();
    if (Arrays.stream(positions).allMatch(set -> set == 0)) {
      json.skipChildren();
    } else if (token == JsonToken.START_OBJECT) {
      readObject(json, positions, sink);
    } else if (token == JsonToken.START_ARRAY) {
      readArray(json, positions, sink);
    } else if (token != JsonToken.VALUE_NULL) {
      for (int i = 0; i < pointers.length; i++) {
        if (pointers[i].takesScalar(positions[i])) {
          sink.field(pointers[i].key, Limits.cut(json.text()));
        }
      }
    }
  }

  private void readObject(BoundedJsonReader json, int[] positions, FieldSink sink)
      throws IOException, UnreadableRequest {
    for (int i = 0; i < pointers.length; i++) {
      if (pointers[i].endsAt(positions[i])) {
        // Some binders make a text of it, or follow a reference in it.
        throw UnreadableRequest.because("a JSON object stands where a program's name should");
      }
    }
    int[] inside = new int[positions.length];
    while (json.next() == JsonToken.FIELD_NAME) {
      String name = KeyMatcher.fold(json.parser.currentName());
      Arrays.setAll(inside, i -> pointers[i].intoMember(positions[i], name));
      json.next();
      readValue(json, inside, sink);
    }
  }

  private void readArray(BoundedJsonReader json, int[] positions, FieldSink sink)
      throws IOException, UnreadableRequest {
    int[] inside = new int[positions.length];
    for (long index = 0; json.next() != JsonToken.END_ARRAY; index++) {
      for (int i = 0; i < pointers.length; i++) {
        inside[i] = pointers[i].intoElement(positions[i], index);
      }
      readValue(json, inside, sink);
    }
  }
}
