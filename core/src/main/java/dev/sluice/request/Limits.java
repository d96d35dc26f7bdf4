package dev.sluice.request;

/** The fixed limits that docs/requests.md states. They bound the memory and time of one scan. */
final class Limits {
  /** The longest name. */
  static final int NAME_CHARS = 2048;

  /** Where a value is cut off: far enough past the longest name to be refused as too long. */
  static final int VALUE_CHARS = NAME_CHARS + 16;

  static final int VALUE_BYTES = 4 * VALUE_CHARS;
  static final int KEY_BYTES = 2048;

  /** Values that must wait for the end of the body, because their charset may be named last. */
  static final int WAITING_VALUES = 256;

  static final int CHARSETS = 8;
  static final int CONTENT_TYPES = 4;
  static final int BOUNDARY_CHARS = 256;
  static final int PARTS = 100_000;
  static final int NESTING = 4;
  static final int NAMES_OF_A_PART = 16;

  /** For the headers of one part, and for the text before the first part and after the last. */
  static final int HEADER_BYTES = 16 * 1024;

  /** For JSON and XML. */
  static final int DOCUMENT_DEPTH = 1000;

  /** A member's name, a number, or a text that names a program. Other texts have no limit. */
  static final int JSON_TOKEN_CHARS = 64 * 1024;

  static final int XML_TOKEN_CHARS = 1 << 20;

  static final int XML_NAME_CHARS = 256 * 1024;

  private Limits() {}

  static String cut(String value) {
    return value.substring(0, Math.min(value.length(), VALUE_CHARS));
  }

  /** Keeps a small compressed body from buying a great deal of work. */
  static long inflatedBytes(long compressedBytes) {
    return (64L << 20) + 100 * compressedBytes;
  }
}
