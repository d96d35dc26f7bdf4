package dev.sluice.cli.sas;

import dev.sluice.cli.console.Resources;
import dev.sluice.name.Fold;
import dev.sluice.name.Names;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/**
 * Writes the SAS program. A root appears in it only between single quotes, where SAS resolves
 * neither {@code &} nor {@code %}, and only in ASCII, so that the file's encoding cannot matter.
 */
final class InitProgram {
  /** Keeps every line far below the 256 characters at which older releases cut one off. */
  private static final int LITERAL_WIDTH = 60;

  private InitProgram() {}

  static String of(List<String> roots, boolean observe) throws IOException {
    StringJoiner tests = new StringJoiner("\n");
    for (String root : roots) {
      tests.add("    root = " + expression(Names.child(root, "")) + ";");
      tests.add("    link compare;");
    }
    // The roots go in last, so that no text in one is taken for a placeholder.
    return Resources.text(InitProgram.class, "guard.sas")
        .replace(
            "@REFUSAL@\n",
            Resources.text(InitProgram.class, observe ? "observe.sas" : "refuse.sas"))
        .replace("@ROOTS@", tests.toString());
  }

  private static String expression(String text) {
    boolean ascii = Fold.isAscii(text, 0, text.length());
    StringJoiner pieces = new StringJoiner("'\n      || '", "'", "'");
    StringBuilder piece = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (piece.length() >= LITERAL_WIDTH) {
        pieces.add(piece);
        piece.setLength(0);
      }
      if (c > '~') {
        piece.append(String.format(Locale.ROOT, "\\u%04X", (int) c));
      } else {
        piece.append(c == '\'' ? "''" : String.valueOf(c));
      }
    }
    pieces.add(piece);
    return ascii ? pieces.toString() : "unicode(" + pieces + ")";
  }
}
