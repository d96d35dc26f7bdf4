package dev.sluice.request;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Steps through Jackson's parser, and charges the request for the member's name that it keeps at
 * each level.
 */
final class BoundedJsonReader {
  private static final int PARSER_BYTES = 32 * 1024;

  /** With a name of up to {@link #SHORT_NAME} characters. */
  private static final int BYTES_A_LEVEL = 384;

  private static final int SHORT_NAME = 64;

  /** Two bytes a character, and as many for the copy that is compared. */
  private static final int BYTES_A_CHARACTER = 4;

  final JsonParser parser;
  private final Loan memory;

  /** By level, how much longer than a short one the longest name was. */
  private int[] longest = new int[0];

  private int longestToken = SHORT_NAME;

  BoundedJsonReader(JsonParser parser, Loan memory) throws UnreadableRequest {
    this.parser = parser;
    this.memory = memory;
    memory.take(PARSER_BYTES);
  }

  @Nullable JsonToken next() throws IOException, UnreadableRequest {
    JsonToken token = parser.nextToken();
    int level = parser.getParsingContext().getNestingDepth();
    if (level >= longest.length) {
      int more = Math.max(8, longest.length);
      memory.take((long) BYTES_A_LEVEL * more);
      longest = Arrays.copyOf(longest, longest.length + more);
    }
    if (token == JsonToken.FIELD_NAME) {
      int excess = buffered() - SHORT_NAME;
      if (excess > longest[level]) {
        memory.take((long) BYTES_A_CHARACTER * (excess - longest[level]));
        longest[level] = excess;
      }
    } else if (token != null && token.isNumeric()) {
      buffered();
    }
    return token;
  }

  /** Other texts are passed over, and never held. */
  String text() throws IOException, UnreadableRequest {
    buffered();
    return parser.getText();
  }

  /** Moves to the end of the object or array that has just begun, if one has. */
  void skipChildren() throws IOException, UnreadableRequest {
    JsonToken token = parser.currentToken();
    int open = token.isStructStart() ? 1 : 0;
    while (open > 0 && (token = next()) != null) {
      open += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
    }
  }

  /** The length of the current token, for which the parser's buffer has grown. */
  private int buffered() throws IOException, UnreadableRequest {
    int length = parser.getTextLength();
    if (length > longestToken) {
      memory.take((long) BYTES_A_CHARACTER * (length - longestToken));
      longestToken = length;
    }
    return length;
  }
}
