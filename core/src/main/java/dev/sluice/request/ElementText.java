package dev.sluice.request;

/**
 * The text of one XML element. A comment, a CDATA section or a child cuts it into pieces, and
 * applications variously take the first, the last or all. So each piece counts, and so does the
 * whole.
 */
final class ElementText {
  final int depth;
  private final int key;
  private final StringBuilder whole = new StringBuilder();
  private final StringBuilder piece = new StringBuilder();

  ElementText(int key, int depth) {
    this.key = key;
    this.depth = depth;
  }

  void append(String text) throws UnreadableRequest {
    if (whole.length() + text.length() > Limits.VALUE_BYTES) {
      throw UnreadableRequest.pastLimit(
          "an element that names a program", Limits.VALUE_BYTES, "characters");
    }
    whole.append(text);
    piece.append(text);
  }

  void endPiece(FieldSink sink) throws UnreadableRequest {
    String text = piece.toString().trim();
    piece.setLength(0);
    if (!text.isEmpty()) {
      sink.field(key, Limits.cut(text));
    }
  }

  /** Blanks round the text are layout. */
  void end(FieldSink sink) throws UnreadableRequest {
    sink.field(key, Limits.cut(whole.toString().trim()));
  }
}
