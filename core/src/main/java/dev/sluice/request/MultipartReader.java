package dev.sluice.request;

import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Splits a multipart body into parts, and refuses one that other parsers could split elsewhere.
 *
 * <p>Lines end in CR LF or, throughout the body, in LF alone.
 */
final class MultipartReader implements ByteSource {
  private final Window in;
  private final Delimiter delimiter;

  /** Two for CR LF, one for LF, and zero until the first line has shown which. */
  private int lineBreak;

  private boolean inPart;
  private boolean closed;

  /** Bytes at the window's position that are known to be content. */
  private int content;

  private boolean delimiterFollows;
  private boolean bare;

  MultipartReader(Window in, String boundary) {
    this.in = in;
    this.delimiter = new Delimiter(boundary);
  }

  /** Moves past the first delimiter. Returns false if the body is blank. */
  boolean start() throws IOException, UnreadableRequest {
    if (delimiter.isAt(in, 0)) {
      in.skip(delimiter.length());
      return true;
    }
    String opening = in.peekText(Limits.HEADER_BYTES);
    if (!delimiter.occursIn(opening)) {
      if (opening.length() == Limits.HEADER_BYTES) {
        throw UnreadableRequest.pastLimit(
            "the text before the first part", Limits.HEADER_BYTES, "bytes");
      }
      if (opening.trim().isEmpty()) {
        return false;
      }
      throw UnreadableRequest.because("the multipart body does not hold its declared boundary");
    }
    boolean found = startAnywhere();
    refuseStrayPart(opening.substring(0, (int) in.offset()));
    return found;
  }

  /** Moves past the first delimiter, whatever precedes it. Returns false if there is none. */
  boolean startAnywhere() throws IOException, UnreadableRequest {
    return delimiter.skipFirst(in);
  }

  /**
   * Moves to the next part's content and returns its headers, a character a byte; null at the end.
   */
  @Nullable String next() throws IOException, UnreadableRequest {
    if (inPart) {
      skipContent();
      in.skip((bare ? 0 : lineBreak) + delimiter.length());
      inPart = false;
    }
    if (!finishDelimiterLine()) {
      return null;
    }
    String headers = readHeaders();
    inPart = true;
    bare = delimiter.isAt(in, 0);
    delimiterFollows = bare;
    return headers;
  }

  /**
   * Whether a delimiter directly follows this part's headers. To some parsers the part is then
   * empty, and to others the next part is its content.
   */
  boolean isBare() {
    return bare;
  }

  /** Whether the body ended in the closing delimiter, with CR LF or LF as in the given one. */
  boolean closedLike(MultipartReader outer) {
    return closed && (lineBreak == 0 || lineBreak == outer.lineBreak);
  }

  /** Reads the current part's content. */
  @Override
  public int read(byte[] into, int offset, int length) throws IOException, UnreadableRequest {
    int count = Math.min(length, findContent());
    System.arraycopy(in.bytes(), in.position(), into, offset, count);
    in.skip(count);
    content -= count;
    return count == 0 ? -1 : count;
  }

  /** Reads the current part's content, or its first bytes. */
  byte[] readAtMost(int most) throws IOException, UnreadableRequest {
    byte[] value = new byte[0];
    while (value.length < most && findContent() > 0) {
      int before = value.length;
      value = Arrays.copyOf(value, Math.min(most, before + content));
      read(value, before, value.length - before);
    }
    return value;
  }

  void skipContent() throws IOException, UnreadableRequest {
    while (findContent() > 0) {
      in.skip(content);
      content = 0;
    }
  }

  private int findContent() throws IOException, UnreadableRequest {
    while (content == 0 && !delimiterFollows) {
      byte[] bytes = in.bytes();
      int from = in.position();
      int found = delimiter.findLine(bytes, from, from + in.available());
      if (found >= 0) {
        int breakLength = found > from && bytes[found - 1] == '\r' ? 2 : 1;
        if (bytes[found] != '\n' || breakLength != lineBreak) {
          throw mixedLineBreaks();
        }
        content = found + 1 - breakLength - from;
        delimiterFollows = true;
      } else {
        // The last bytes may be CR LF and all but one character of a delimiter.
        content = Math.max(0, in.available() - delimiter.length() - 1);
        if (content == 0 && !in.fill()) {
          throw endsEarly();
        }
      }
    }
    return content;
  }

  /** Returns whether a part follows. */
  private boolean finishDelimiterLine() throws IOException, UnreadableRequest {
    closed = in.peek(0) == '-' && in.peek(1) == '-';
    in.skip(closed ? 2 : 0);
    while (in.peek(0) == ' ' || in.peek(0) == '\t') {
      in.skip(1);
    }
    int next = in.peek(0);
    if (next >= 0 && next != '\r' && next != '\n') {
      throw UnreadableRequest.because("a multipart boundary is followed by other text");
    }
    if (closed || next < 0) {
      readEpilogue();
      return false;
    }
    if (lineBreak == 0) {
      adoptLineBreak(next == '\r' ? 2 : 1);
    }
    in.skip(endOfLine(0));
    return in.peek(0) >= 0;
  }

  private void adoptLineBreak(int length) throws IOException, UnreadableRequest {
    lineBreak = length;
    // Commons FileUpload accepts LF after a boundary, and then takes all up to here for headers.
    if (length == 1 && in.peekText(Limits.HEADER_BYTES).contains("\r\n\r\n")) {
      throw mixedLineBreaks();
    }
  }

  private String readHeaders() throws IOException, UnreadableRequest {
    int length = 0;
    while (true) {
      if (delimiter.isAt(in, length)) {
        throw UnreadableRequest.because("a multipart boundary interrupts a part's headers");
      }
      int end = endOfLine(length);
      if (end - length == lineBreak) {
        String headers = in.peekText(length);
        in.skip(end);
        return headers;
      }
      length = end;
    }
  }

  /** How far ahead the line that starts at {@code ahead} ends, with its line break. */
  private int endOfLine(int ahead) throws IOException, UnreadableRequest {
    for (int i = in.pastText(ahead); i < Limits.HEADER_BYTES; i = in.pastText(i + 1)) {
      int b = in.peek(i);
      if (b < 0) {
        throw endsEarly();
      }
      if (b == '\r' || b == '\n') {
        if (lineBreak == 1 ? b != '\n' : b != '\r' || in.peek(i + 1) != '\n') {
          throw mixedLineBreaks();
        }
        return i + lineBreak;
      }
    }
    throw UnreadableRequest.pastLimit("the header of a part", Limits.HEADER_BYTES, "bytes");
  }

  private void readEpilogue() throws IOException, UnreadableRequest {
    String epilogue = in.peekText(Limits.HEADER_BYTES + 1);
    if (epilogue.length() > Limits.HEADER_BYTES) {
      throw UnreadableRequest.pastLimit(
          "the text after the last part", Limits.HEADER_BYTES, "bytes");
    }
    refuseStrayPart(epilogue);
  }

  /** Some parsers guess the boundary from the first line, and some read on after the last. */
  private static void refuseStrayPart(String text) throws UnreadableRequest {
    // An escape could hide the header from us, and not from a parser that reads ISO-2022.
    if (HeaderText.contains(text, PartHeaders.DISPOSITION) || text.contains("\u001b(")) {
      throw UnreadableRequest.because("a part lies outside the multipart boundaries");
    }
  }

  private static UnreadableRequest mixedLineBreaks() {
    return UnreadableRequest.because("the multipart body mixes different line breaks");
  }

  private static UnreadableRequest endsEarly() {
    return UnreadableRequest.because("the multipart body ends in the middle of a part");
  }
}
