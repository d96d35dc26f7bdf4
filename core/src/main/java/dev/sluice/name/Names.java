package dev.sluice.name;

import org.jspecify.annotations.Nullable;

/**
 * The checks on a name. A doubtful name is refused, never repaired: the application would not make
 * the same repair, and would then run something other than what was judged.
 */
public final class Names {
  public static final int MAX_LENGTH = 2048;

  private Names() {}

  /** What is wrong with the name, or null if nothing is. */
  public static @Nullable Flaw flaw(String name, FoundIn foundIn) {
    return flaw(name, 0, foundIn);
  }

  /** The same, where the first {@code sound} characters are whole segments that have no flaw. */
  public static @Nullable Flaw flaw(String name, int sound, FoundIn foundIn) {
    int length = name.length();
    if (length == 0 || name.charAt(0) != '/') {
      return Flaw.NOT_ABSOLUTE;
    }
    if (length > MAX_LENGTH) {
      return Flaw.TOO_LONG;
    }
    if (sound == length) {
      return null;
    }
    int start = sound + 1;
    boolean plain = true;
    for (int i = start; i < length; i++) {
      char c = name.charAt(i);
      if (c > '/' && c < 0x7F && c != '\\' && c != ';') {
        continue;
      }
      if (c != '/') {
        plain = false;
        continue;
      }
      Flaw flaw = plain && i > start ? null : segmentFlaw(name, start, i, foundIn);
      if (flaw != null) {
        return flaw;
      }
      start = i + 1;
      plain = true;
    }
    boolean fine = start == length ? foundIn == FoundIn.PATH : plain;
    return fine ? null : segmentFlaw(name, start, length, foundIn);
  }

  /** Whether the name is the folder or lies beneath it, by whole segments. */
  public static boolean isWithin(String name, String folder, boolean ignoreCase) {
    if (folder.equals("/")) {
      return name.startsWith("/");
    }
    boolean starts = ignoreCase ? Fold.matchesAt(name, 0, folder) : name.startsWith(folder);
    return starts && (name.length() == folder.length() || name.charAt(folder.length()) == '/');
  }

  /** The name of something directly inside a folder. */
  public static String child(String folder, String segment) {
    return folder.endsWith("/") ? folder + segment : folder + "/" + segment;
  }

  /**
   * With one slash between them, whether either or neither brings it. An empty part adds nothing.
   */
  public static String join(String left, String right) {
    if (left.isEmpty() || right.isEmpty()) {
      return left + right;
    }
    return child(left, right.startsWith("/") ? right.substring(1) : right);
  }

  private static @Nullable Flaw segmentFlaw(String name, int from, int to, FoundIn foundIn) {
    if (from == to) {
      return Flaw.EMPTY_SEGMENT;
    }
    if (isDots(name, from, to)) {
      return Flaw.DOT_SEGMENT;
    }
    int i = from;
    while (i < to) {
      int codePoint = name.codePointAt(i);
      if (codePoint == '\\') {
        return Flaw.BACKSLASH;
      }
      if (Character.isISOControl(codePoint)) {
        return Flaw.CONTROL_CHARACTER;
      }
      if (codePoint == 0xFFFD || (codePoint >= 0xD800 && codePoint <= 0xDFFF)) {
        return Flaw.BROKEN_CHARACTER;
      }
      if (codePoint == '%' && foundIn == FoundIn.PARAMETER && encodesSeparator(name, i + 1)) {
        return Flaw.ENCODED_TWICE;
      }
      i += Character.charCount(codePoint);
    }
    if (isBlank(name.charAt(from)) || isBlank(name.charAt(to - 1))) {
      return Flaw.OUTER_BLANK;
    }
    return Aliases.mayExist(name, from, to) ? aliasFlaw(name.substring(from, to)) : null;
  }

  /**
   * To a request dispatcher, {@code ..;x} is the folder above and {@code ;x} is no folder at all.
   */
  private static @Nullable Flaw aliasFlaw(String segment) {
    for (String alias : Aliases.of(segment)) {
      if (alias.startsWith(";")) {
        return Flaw.EMPTY_SEGMENT;
      }
      if (isDots(alias, 0, alias.length())
          || (alias.codePoints().anyMatch(Names::mayDisguiseDots) && foldsToDots(alias))) {
        return Flaw.DOT_SEGMENT;
      }
    }
    return null;
  }

  private static boolean isDots(String name, int from, int to) {
    return to > from && to - from <= 2 && name.charAt(from) == '.' && name.charAt(to - 1) == '.';
  }

  private static boolean isBlank(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c);
  }

  /** Also true for %252F and the like, which become a separator after more rounds of decoding. */
  private static boolean encodesSeparator(String name, int afterPercent) {
    int at = afterPercent;
    while (name.startsWith("25", at)) {
      at += 2;
    }
    return Fold.matchesAt(name, at, "2f")
        || Fold.matchesAt(name, at, "5c")
        || Fold.matchesAt(name, at, "2e");
  }

  private static boolean mayDisguiseDots(int codePoint) {
    int type = Character.getType(codePoint);
    return codePoint >= 0x80 && (type == Character.OTHER_PUNCTUATION || type == Character.FORMAT);
  }

  /** Full-width dots and slashes become real ones in a back end that normalizes text. */
  private static boolean foldsToDots(String segment) {
    for (String part : Fold.loosely(segment).split("[/\\\\]")) {
      if (isDots(part, 0, part.length())) {
        return true;
      }
    }
    return false;
  }
}
