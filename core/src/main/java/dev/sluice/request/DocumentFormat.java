package dev.sluice.request;

import java.io.IOException;
import java.io.Reader;

/** A structured format in which a body may hold names. */
interface DocumentFormat {
  String label();

  boolean isNamedBy(String contentType);

  /** Whether some parser would take a text that starts so, after blanks, for this format. */
  boolean mayStartWith(int character);

  /** Whether the character can be part of something that comes first, and holds no name. */
  default boolean readsPast(int character) {
    return false;
  }

  /**
   * Reports the values in a text.
   *
   * @return false if the text is not valid, after reporting what came before the mistake
   */
  boolean scan(Reader text, FieldSink sink, Loan memory) throws IOException, UnreadableRequest;

  /**
   * Whether a forgiving parser could find a value in a text that is not valid.
   *
   * @param validOtherwise whether the same bytes are valid in another charset
   */
  boolean mayHideValue(Reader text, boolean validOtherwise) throws IOException;
}
