package dev.sluice.text;

/** Keeps text that a user chose from being taken as anything but text. */
public final class Escapes {
  private Escapes() {}

  /**
   * For logs and terminals: one line, with whatever is invisible or commands a screen spelt out.
   */
  public static String terminal(String text) {
    if (isPlainAscii(text)) {
      return text;
    }
    StringBuilder out = new StringBuilder(text.length() + 16);
    text.codePoints().forEach(codePoint -> appendVisibly(out, codePoint));
    return out.toString();
  }

  /** For element content and quoted attributes, in HTML and XML. The result is one line. */
  public static String html(String text) {
    return terminal(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  /** A JSON string with its quotes, in ASCII, that is also safe inside a script element. */
  public static String json(String text) {
    StringBuilder out = new StringBuilder(text.length() + 2).append('"');
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' || c == '\\') {
        out.append('\\').append(c);
      } else if (c < ' ' || c > '~' || c == '<' || c == '>' || c == '&') {
        appendEscape(out, c);
      } else {
        out.append(c);
      }
    }
    return out.append('"').toString();
  }

  /** With U+FFFD for each lone surrogate, at which strict JSON parsers stop reading. */
  public static String wellFormed(String text) {
    if (isPlainAscii(text)) {
      return text;
    }
    StringBuilder out = new StringBuilder(text.length());
    text.codePoints()
        .forEach(
            c -> out.appendCodePoint(Character.getType(c) == Character.SURROGATE ? 0xFFFD : c));
    return out.toString();
  }

  private static boolean isPlainAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < ' ' || text.charAt(i) > '~') {
        return false;
      }
    }
    return true;
  }

  private static void appendVisibly(StringBuilder out, int codePoint) {
    if (isVisible(codePoint)) {
      out.appendCodePoint(codePoint);
      return;
    }
    for (char c : Character.toChars(codePoint)) {
      appendEscape(out, c);
    }
  }

  /** Whether {@link #terminal} leaves it as it is. */
  public static boolean isVisible(int codePoint) {
    switch (Character.getType(codePoint)) {
      case Character.CONTROL:
      case Character.FORMAT:
      case Character.SURROGATE:
      case Character.LINE_SEPARATOR:
      case Character.PARAGRAPH_SEPARATOR:
        return false;
      default:
        return codePoint != 0xFFFE && codePoint != 0xFFFF;
    }
  }

  private static void appendEscape(StringBuilder out, char c) {
    out.append("\\u").append(Integer.toHexString(0x10000 | c), 1, 5);
  }
}
