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
      "bin/setenv.sh",
      "CATALINA_OPTS",
      "if [ -r \"$CATALINA_HOME/bin/setenv.sh\" ] && ! [ \"$CATALINA_HOME\" -ef \"$CATALINA_BASE\" ];"
          + " then . \"$CATALINA_HOME/bin/setenv.sh\"; fi"),
  /** Red Hat's service runs Java itself, and never reads setenv.sh. */
  RED_HAT("conf/conf.d/sluice.conf", "CATALINA_OPTS", "# Read by /usr/libexec/tomcat/preamble."),
  WINDOWS(
      "bin/setenv.bat",
      "CATALINA_OPTS",
      "if /i not \"%CATALINA_HOME%\"==\"%CATALINA_BASE%\" if exist \"%CATALINA_HOME%\\bin\\setenv.bat\""
          + " call \"%CATALINA_HOME%\\bin\\setenv.bat\""),
  WILDFLY_UNIX("bin/standalone.conf", "JAVA_OPTS", null),
  WILDFLY_WINDOWS("bin/standalone.conf.bat", "JAVA_OPTS", null);

  /** Ends each line that Sluice adds. */
  static final String MARK = "added by sluice install";

  /** Set while a script reads itself from Sluice's line. */
  static final String REREADING = "SLUICE_REREADING";

  /** From the server's folder. */
  final String fileName;

  final String variable;
  private final boolean unix;
  private final String lineEnd;
  private final String mark;

  /**
   * The first line of a new script; null where the script is always there. Tomcat reads the one in
   * CATALINA_HOME only while CATALINA_BASE has none.
   */
  private final @Nullable String firstLine;

  StartScript(String fileName, String variable, @Nullable String firstLine) {
    this.fileName = fileName;
    this.variable = variable;
    this.unix = !fileName.endsWith(".bat");
    this.lineEnd = unix ? "\n" : "\r\n";
    this.mark = (unix ? " # " : "& rem ") + MARK;
    this.firstLine = firstLine;
  }

  static StartScript onThisSystem(StartScript unix, StartScript windows) {
    return File.separatorChar == '\\' ? windows : unix;
  }

  /**
   * Adds the line where it is sure to be reached, in place of one added earlier.
   *
   * @param script the text of the file; null if there is none
   */
  byte[] withAgent(@Nullable ConfigText script, Path file, Path jar, Path policy) throws CannotRun {
    String form = unix ? "%1$s=\"$%1$s %2$s\"" : "set %1$s=%%%1$s%% %2$s";
    String setting = String.format(Locale.ROOT, form, variable, option(jar, policy));
    // Every instance reads Red Hat's folder, and all but the usual one have a name.
    String line = (this == RED_HAT ? "[ -n \"${NAME:-}\" ] || " : "") + setting + mark;
    if (script == null) {
      return (requireNonNull(firstLine) + mark + lineEnd + line + lineEnd).getBytes(UTF_8);
    }
    String rest = withoutAdded(script.text, "[^\r\n]*-javaagent:");
    if (this != RED_HAT && mayReturn(rest)) {
      int top = rest.startsWith("#!") ? rest.indexOf('\n') + 1 : 0;
      String first = script.stored(afterRereading(file, setting) + mark + lineEnd);
      return script.encode(rest.substring(0, top) + first + rest.substring(top));
    }
    boolean ended = rest.isEmpty() || rest.endsWith("\n");
    return script.encode(rest + script.stored(ended ? line + lineEnd : lineEnd + line));
  }

  /** Whether the script might end before its last line. */
  boolean mayReturn(String text) {
    String ending =
        unix
            ? "(?m)^(?![ \t]*#).*\\breturn\\b"
            : "(?im)^(?![ \t]*(rem |::)).*\\b(goto +:eof|exit +/b)";
    return Pattern.compile(ending).matcher(text).find();
  }

  /** A first line that runs the rest of the script, however that ends, and then the setting. */
  private String afterRereading(Path file, String setting) throws CannotRun {
    if (!unix) {
      throw new CannotRun(
          file
              + " may end before its last line; put this where it is always reached, and run this again: "
              + setting);
    }
    return String.format(
        Locale.ROOT,
        "if [ -z \"${%1$s:-}\" ]; then %1$s=1; . %2$s; unset %1$s; %3$s; return; fi",
        REREADING,
        Shell.quote(file),
        setting);
  }

  /** Null if the script was made by {@link #withAgent} and holds nothing else. */
  byte @Nullable [] withoutAgent(ConfigText script) {
    String rest = withoutAdded(script.text, "");
    return rest.isEmpty() && firstLine != null && script.text.startsWith(firstLine)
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
