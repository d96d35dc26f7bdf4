package dev.sluice.cli.install;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The line of a start script that passes the agent to Java. */
final class AgentLine {
  private static final Pattern OPTION =
      Pattern.compile(
          "(?im)^(?![ \\t]*(?:#|rem |::)).*?(['\"]?)-javaagent:([^=\r\n]*sluice-agent[^=\r\n]*\\.jar)=([^'\"\r\n]*)");

  private static final Pattern FUNCTION =
      Pattern.compile("(?m)^(?:function +\\w+|\\w+ *\\(\\))(?:.*\\} *$|(?s:.*?)^\\})");

  /** As the script names them. */
  final String jar;

  final String policy;

  /** Whether {@code install} wrote it, and so may write it again. */
  final boolean isOwn;

  /** Whether it runs the rest of the script first, so that nothing there can get round it. */
  final boolean comesLast;

  /** The script up to this line, without its functions. */
  final String textBefore;

  private final String textAfter;

  private AgentLine(ConfigText script, Matcher option) {
    boolean quoted = !option.group(1).isEmpty();
    jar = script.readable(option.group(2));
    policy = script.readable(quoted ? option.group(3) : option.group(3).split("[ &]", 2)[0]);
    textAfter = script.text.substring(option.end());
    textBefore = FUNCTION.matcher(script.text.substring(0, option.start())).replaceAll("");
    comesLast = option.group().contains(StartScript.REREADING);
    isOwn = script.text.substring(option.start(2)).split("[\r\n]", 2)[0].endsWith(StartScript.MARK);
  }

  /** Null if the script starts no agent. */
  static @Nullable AgentLine in(ConfigText script) {
    Matcher option = OPTION.matcher(script.text);
    return option.find() ? new AgentLine(script, option) : null;
  }

  /**
   * Whether a later line sets the variable without its earlier value. An indented one is likely to
   * be under a condition, and does not count.
   */
  boolean isOverwrittenIn(String variable) {
    Matcher assignment =
        Pattern.compile("(?m)^(?:export |(?i:set) \"?)?" + variable + "=(\"[^\"]*\")?.*")
            .matcher(textAfter);
    while (assignment.find()) {
      if (!assignment.group().matches("(?s).*(\\$\\{?|%)" + variable + "\\b.*")) {
        return true;
      }
    }
    return false;
  }
}
