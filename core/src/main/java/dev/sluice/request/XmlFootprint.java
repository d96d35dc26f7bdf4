package dev.sluice.request;

import javax.xml.stream.XMLStreamReader;

/**
 * An upper estimate of what the JDK's XML parser holds, charged as it grows. The parser never
 * forgets a name and never shrinks a buffer, so only the peaks matter.
 */
final class XmlFootprint {
  private static final int PARSER_BYTES = 80 * 1024;

  /** How far the parser reads for any event, into buffers that are part of the above. */
  private static final int READ_AHEAD = 16 * 1024;

  /** Two bytes a character, in a buffer that doubles by copying. */
  private static final int BYTES_A_BUFFERED_CHARACTER = 6;

  /** In the parser's table with and without its prefix, and in the set of those already counted. */
  private static final int BYTES_A_NAME = 384;

  private static final int BYTES_A_NAME_CHARACTER = 10;

  /** With its name, which cannot be counted until the whole tag has been read. */
  private static final int BYTES_AN_ATTRIBUTE = 640;

  private static final int BYTES_A_LEVEL = 128;

  private final Loan memory;
  private long names;
  private long longestEvent;
  private long mostAssignments;
  private long deepest;
  private long mostAttributes;
  private long longestValue;
  private long allValues;

  XmlFootprint(Loan memory) {
    this.memory = memory;
  }

  /** Before the parser is given more of an event, in which so many attributes may have begun. */
  void reading(long characters, long assignments) throws UnreadableRequest {
    longestEvent = Math.max(longestEvent, characters - READ_AHEAD);
    mostAssignments = Math.max(mostAssignments, assignments);
    charge();
  }

  void newName(String name) throws UnreadableRequest {
    names += BYTES_A_NAME + (long) BYTES_A_NAME_CHARACTER * name.length();
    charge();
  }

  void element(XMLStreamReader parser, int depth) throws UnreadableRequest {
    deepest = Math.max(deepest, depth);
    mostAttributes = Math.max(mostAttributes, parser.getAttributeCount());
    for (int i = 0; i < parser.getAttributeCount(); i++) {
      int length = parser.getAttributeValue(i).length();
      longestValue = Math.max(longestValue, length);
      allValues += length;
    }
    charge();
  }

  private void charge() throws UnreadableRequest {
    // Each place in a tag has a buffer of its own, which keeps the size of its longest value.
    long values = Math.min(allValues, mostAttributes * longestValue);
    memory.growTo(
        PARSER_BYTES
            + names
            + BYTES_A_BUFFERED_CHARACTER * (longestEvent + values)
            + BYTES_AN_ATTRIBUTE * mostAssignments
            + BYTES_A_LEVEL * deepest);
  }
}
