package dev.sluice.approval;

import static java.util.Collections.singletonList;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import dev.sluice.text.TextFile;
import dev.sluice.yaml.InvalidFile;
import dev.sluice.yaml.Problems;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A list as {@code sha256sum} writes and reads it. Sluice puts each release between two comments,
 * which that command skips, so that a file which is cut off at the end of a line shows it.
 */
public final class ListFormat {
  private static final int LARGEST_MB = 64;
  private static final String OPENING = "# sluice approve ";
  private static final String VERSION = "1";
  private static final String END = "# end";
  private static final int DIGITS = 64;
  private static final Pattern TAGGED =
      Pattern.compile("(?s)SHA256 ?\\((.+)\\) ?= ?(\\p{XDigit}{64})");
  private static final Pattern ASTRAY = Pattern.compile("(?s)[A-Za-z]:/.*|(.*/)?\\.{0,2}(/.*)?");

  private final Problems problems;
  private final List<Map<String, List<String>>> releases = new ArrayList<>();
  private Map<String, List<String>> release = new HashMap<>();
  private int opened;
  private int ended;

  private ListFormat(Problems problems) {
    this.problems = problems;
  }

  public static byte[] bytesOf(Path file) throws IOException {
    if (Files.size(file) > LARGEST_MB << 20 || !Files.isRegularFile(file)) {
      throw new IOException(
          file + " is not a list, which is a file of at most " + LARGEST_MB + " MB");
    }
    return Files.readAllBytes(file);
  }

  public static ApprovedList read(Path file) throws IOException, InvalidFile {
    return parse(bytesOf(file), file.toString());
  }

  public static ApprovedList parse(byte[] bytes, String source) throws InvalidFile {
    Problems problems = new Problems(source);
    if (bytes.length > 3 && bytes[0] == 'P' && bytes[1] == 'K' && bytes[2] == 3) {
      throw problems.fatal(
          1, "this is a WAR, not the list of its files; write that with sluice approve");
    }
    try {
      return new ListFormat(problems).parse(TextFile.decode(bytes).split("\n"));
    } catch (TextFile.Undecodable e) {
      throw problems.fatal(e.line(), String.valueOf(e.getMessage()));
    }
  }

  /** The same for the same files, on any machine and at any time. */
  public static String write(ApprovedList list) {
    StringBuilder text = new StringBuilder();
    for (Map<String, List<String>> release : list.releases()) {
      text.append(OPENING + VERSION + "\n");
      new TreeMap<>(release)
          .forEach((path, digests) -> digests.forEach(digest -> text.append(line(path, digest))));
      text.append(END + "\n");
    }
    return text.toString();
  }

  /**
   * Not a name that ends in a blank, which is taken for an editor's, nor a file of the container's.
   */
  public static boolean canHold(String path) {
    return path.equals(path.trim())
        && !path.matches("/[A-Za-z]:/.*")
        && !path.equals(FileKind.TOMCATS_OWN);
  }

  private static String line(String path, String digest) {
    String name = path.substring(1);
    String escaped = name.replace("\\", "\\\\").replace("\n", "\\n").replace("\r", "\\r");
    return (escaped.equals(name) ? "" : "\\") + digest + "  " + escaped + "\n";
  }

  private ApprovedList parse(String[] lines) throws InvalidFile {
    for (int i = 0; i < lines.length; i++) {
      // Files that were joined have a byte-order mark each.
      String line = (lines[i].startsWith("\uFEFF") ? lines[i].substring(1) : lines[i]).trim();
      if (line.startsWith(OPENING)) {
        open(line.substring(OPENING.length()), i + 1);
      } else if (line.equals(END)) {
        ended++;
      } else if (!line.isEmpty() && !line.startsWith("#")) {
        entry(line, i + 1);
      }
    }
    endRelease();
    if (ended < opened) {
      problems.add(
          lines.length,
          "the line \""
              + END
              + "\" is missing, so the list is cut off; write it again with sluice approve");
    }
    problems.throwIfAny();
    if (releases.isEmpty()) {
      throw problems.fatal(1, "the list names no file; write it with sluice approve");
    }
    return new ApprovedList(releases, opened > 0);
  }

  private void open(String version, int number) {
    if (!version.equals(VERSION)) {
      problems.add(number, "this Sluice reads version " + VERSION + " of lists, not " + version);
    }
    opened++;
    endRelease();
  }

  private void endRelease() {
    if (!release.isEmpty()) {
      releases.add(release);
      release = new HashMap<>();
    }
  }

  private void entry(String written, int number) {
    boolean escaped = written.startsWith("\\");
    String line = escaped ? written.substring(1) : written;
    Matcher tagged = line.startsWith("SHA256") ? TAGGED.matcher(line) : null;
    if (tagged != null && tagged.matches()) {
      line = tagged.group(2) + "  " + tagged.group(1);
    }
    if (!startsWithDigest(line)) {
      problems.add(
          number, "this is not 64 hexadecimal digits, two blanks and a path, as sha256sum writes");
      return;
    }
    String name = line.substring(DIGITS + (" *".indexOf(line.charAt(DIGITS + 1)) < 0 ? 1 : 2));
    name = escaped ? unescape(name) : name.replace('\\', '/');
    name = name.startsWith("./") ? name.substring(2) : name;
    if (mayBeAstray(name) && ASTRAY.matcher(name).matches()) {
      problems.add(
          number,
          "\"" + name + "\" does not start from the application's root, as WEB-INF/web.xml does");
      return;
    }
    release.merge(
        "/" + name,
        singletonList(line.substring(0, DIGITS).toLowerCase(Locale.ROOT)),
        (some, more) -> Stream.concat(some.stream(), more.stream()).distinct().collect(toList()));
  }

  private static boolean startsWithDigest(String line) {
    boolean sound =
        line.length() > DIGITS + 1 && (line.charAt(DIGITS) == ' ' || line.charAt(DIGITS) == '\t');
    for (int i = 0; sound && i < DIGITS; i++) {
      sound = line.charAt(i) < 128 && Character.digit(line.charAt(i), 16) >= 0;
    }
    return sound;
  }

  /** Spares nearly every line the pattern. */
  private static boolean mayBeAstray(String name) {
    String framed = "/" + name + "/";
    return framed.contains("//") || framed.contains("./") || framed.contains(":/");
  }

  private static String unescape(String name) {
    return Stream.of(name.split("\\\\\\\\", -1))
        .map(part -> part.replace("\\n", "\n").replace("\\r", "\r"))
        .collect(joining("\\"));
  }
}
