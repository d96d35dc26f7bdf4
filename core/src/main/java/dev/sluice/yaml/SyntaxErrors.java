package dev.sluice.yaml;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Turns the YAML library's complaints into the likely cause and its fix. */
final class SyntaxErrors {
  private static final Pattern TAB_INDENT = Pattern.compile("(?m)^ *\t[ \t]*[^\\s#]");

  private static final Pattern PASTED = Pattern.compile("(?m)^```|(?:^ *|:)\\xA0");

  private SyntaxErrors() {}

  static InvalidFile explain(YamlEngineException error, String text, Problems problems) {
    Matcher tab = TAB_INDENT.matcher(text);
    if (tab.find()) {
      return problems.fatal(
          lineAt(text, tab.start()), "indented with a tab, which YAML forbids; use spaces");
    }
    if (error instanceof ReaderException) {
      int culprit = ((ReaderException) error).getCodePoint();
      return problems.fatal(
          lineAt(text, text.indexOf(culprit)),
          String.format(Locale.ROOT, "U+%04X is a control character; remove it", culprit));
    }
    if (error instanceof MarkedYamlEngineException) {
      MarkedYamlEngineException marked = (MarkedYamlEngineException) error;
      int line = marked.getProblemMark().map(Mark::getLine).orElse(0) + 1;
      Matcher pasted = PASTED.matcher(text);
      if (pasted.find() && lineAt(text, pasted.start()) <= line) {
        return problems.fatal(
            lineAt(text, pasted.start()),
            pasted.group().equals("```")
                ? "``` is Markdown, not YAML; remove the fence lines"
                : "a no-break space (U+00A0), as from a web page, is no blank in YAML; type a space");
      }
      return problems.fatal(line, "not valid YAML: " + marked.getProblem() + "; " + advice(marked));
    }
    return problems.fatal(1, "not valid YAML: " + error.getMessage());
  }

  private static String advice(MarkedYamlEngineException error) {
    String context = String.valueOf(error.getContext());
    int opened = error.getContextMark().map(Mark::getLine).orElse(0) + 1;
    if (error.getProblem().contains("TAB")) {
      return "use spaces in place of tabs";
    }
    if (error.getProblem().contains("escape")) {
      return "put single quotes round text with a backslash";
    }
    if (context.contains("flow") || context.contains("quoted")) {
      return "close the bracket or quote opened on line " + opened;
    }
    return "check the indentation, and put quotes round text that holds : # or @";
  }

  private static int lineAt(String text, int index) {
    return 1 + (int) text.chars().limit(Math.max(0, index)).filter(c -> c == '\n').count();
  }
}
