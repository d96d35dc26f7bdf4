package dev.sluice.cli.suggest;

import dev.sluice.cli.console.Words;
import dev.sluice.text.Escapes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The comments at the end of a suggestion, which list what is left for you to review. */
final class ReviewComments {
  private static final String MARK = "#?";
  private static final int GROUPS_SHOWN = 40;
  private static final int NAMES_SHOWN = 4;
  private static final Pattern END_MARKER = Pattern.compile("(?m)^\\.\\.\\.(?=\\s|$)");

  private ReviewComments() {}

  /** The text without the comments of an earlier run, and with a line feed at its end. */
  static String removeFrom(String text) {
    String bare = text.replaceAll("(?m)^#\\?( .*)?\n", "");
    return bare.endsWith("\n") ? bare : bare + "\n";
  }

  static String addTo(String text, Ungranted ungranted, ProgramNotes programs) {
    List<String> lines = lines(ungranted);
    lines.addAll(lines(programs));
    StringBuilder comments = new StringBuilder();
    for (String line : lines) {
      comments.append(MARK).append(line.isEmpty() ? "" : " " + Escapes.terminal(line)).append('\n');
    }
    Matcher end = END_MARKER.matcher(text);
    return new StringBuilder(text)
        .insert(end.find() ? end.start() : text.length(), comments)
        .toString();
  }

  private static List<String> lines(Ungranted ungranted) {
    List<String> lines = new ArrayList<>();
    List<Ungranted.Group> all = ungranted.groups();
    for (Ungranted.Kind kind : Ungranted.Kind.values()) {
      List<Ungranted.Group> groups = new ArrayList<>(all);
      groups.removeIf(group -> group.kind != kind);
      if (!groups.isEmpty()) {
        lines.add("");
        lines.add(kind.advice);
        groups.stream().limit(GROUPS_SHOWN).forEach(group -> lines.add(describe(group)));
      }
      if (groups.size() > GROUPS_SHOWN) {
        lines.add(
            "  and " + Words.number(groups.size() - GROUPS_SHOWN) + " more, which --json lists");
      }
    }
    if (!lines.isEmpty()) {
      lines.addAll(0, Arrays.asList("", "NOT GRANTED, for you to review:"));
    }
    return lines;
  }

  private static List<String> lines(ProgramNotes programs) {
    List<String> lines = new ArrayList<>();
    programs.notes.forEach(note -> lines.addAll(Arrays.asList("", note)));
    programs.unused.forEach(
        (app, names) -> {
          lines.addAll(Arrays.asList("", "NOT USED by anyone in " + app + ", and so not granted:"));
          names.forEach(name -> lines.add("  " + name));
        });
    return lines;
  }

  private static String describe(Ungranted.Group group) {
    return "  "
        + group.place
        + " in "
        + group.app
        + ": "
        + Words.count(group.count(), "time")
        + " by "
        + Words.some(group.users, NAMES_SHOWN)
        + (group.why.isEmpty() ? "" : " (" + group.why + ")")
        + ", such as "
        + group.programs.iterator().next();
  }
}
