package dev.sluice.cli.install;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sluice.cli.console.CannotRun;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The script in which a server looks for further JVM options, and the agent's line in it. */
enum StartScript {
  UNIX(
      "setenv.sh",
      "CATALINA_OPTS",
      "if [ -r \"$CATALINA_HOME/bin/setenv.sh\" ] && ! [ \"$CATALINA_HOME\" -ef \"$CATALINA_BASE\" ];"
          + " then . \"$CATALINA_HOME/bin/setenv.sh\"; fi"),
  WINDOWS(
      "setenv.bat",
      "CATALINA_OPTS",
      "if /i not \"%CATALINA_HOME%\"==\"%CATALINA_BASE%\" if exist \"%CATALINA_HOME%\\bin\\setenv.bat\""
          + " call \"%CATALINA_HOME%\\bin\\setenv.bat\""),
  WILDFLY_UNIX("standalone.conf", "JAVA_OPTS", null),
  WILDFLY_WINDOWS("standalone.conf.bat", "JAVA_OPTS", null);

  /** Ends each line that Sluice adds. */
  static final String MARK = "added by sluice install";

  final String fileName;
  final String variable;
  private final boolean unix;
  private final String lineEnd;
  private final String mark;

  /**
   * Tomcat reads the script in CATALINA_HOME only while CATALINA_BASE has none. Null where the
   * script is always there.
   */
  private final @Nullable String homeLine;

  StartScript(String fileName, String variable, @Nullable String homeLine) {
    this.fileName = fileName;
    this.variable = variable;
    this.unix = !fileName.endsWith(".bat");
    this.lineEnd = unix ? "\n" : "\r\n";
    this.mark = (unix ? " # " : "& rem ") + MARK;
    this.homeLine = homeLine;
  }

  static StartScript onThisSystem(StartScript unix, StartScript windows) {
    return File.separatorChar == '\\' ? windows : unix;
  }

  /**
   * Adds the line at the end, in place of one added earlier. The script is null if there is none.
   */
  byte[] withAgent(@Nullable ConfigText script, Path jar, Path policy) throws CannotRun {
    String form = unix ? "%1$s=\"$%1$s %2$s\"" : "set %1$s=%%%1$s%% %2$s";
    String line = String.format(Locale.ROOT, form, variable, option(jar, policy)) + mark;
    if (script == null) {
      return (requireNonNull(homeLine) + mark + lineEnd + line + lineEnd).getBytes(UTF_8);
    }
    String rest = withoutAdded(script.text, "[^\r\n]*-javaagent:");
    boolean ended = rest.isEmpty() || rest.endsWith("\n");
    return script.encode(rest + script.stored(ended ? line + lineEnd : lineEnd + line));
  }

  /** Null if the script was made by {@link #withAgent} and holds nothing else. */
  byte @Nullable [] withoutAgent(ConfigText script) {
    String rest = withoutAdded(script.text, "");
    return rest.isEmpty() && homeLine != null && script.text.startsWith(homeLine)
        ? null
        : script.encode(rest);
  }

  private String withoutAdded(String text, String lineStart) {
    String added = lineStart + "[^\r\n]*" + Pattern.quote(mark);
    return text.replaceAll("(?md)^" + added + "\r?\n", "").replaceAll(lineEnd + added + "\\z", "");
  }

  private String option(Path jar, Path policy) throws CannotRun {
    for (Path path : Arrays.asList(jar, policy)) {
      if (path.toString().matches(unix ? "(?s).*[='\"$`\\\\\\n].*" : ".*[=%].*")) {
        throw new CannotRun(path + " has a character that " + fileName + " cannot pass to Java");
      }
    }
    String option = "-javaagent:" + jar + "=" + policy;
    String quote = unix ? "'" : "\"";
    return option.matches(unix ? "[\\w/.:=@+-]+" : "[\\w\\\\.:=@+-]+")
        ? option
        : quote + option + quote;
  }
}
