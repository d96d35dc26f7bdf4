package dev.sluice.cli.review;

import dev.sluice.cli.access.Expiries;
import dev.sluice.cli.access.Expiry;
import dev.sluice.cli.access.Question;
import dev.sluice.cli.console.DirectoryView;
import dev.sluice.cli.console.Terminal;
import dev.sluice.decision.Rulebook;
import dev.sluice.decision.Verdict;
import dev.sluice.policy.App;
import dev.sluice.text.Json;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The answer of {@code who} or {@code can}: for each app, what is permitted, and its exceptions.
 */
final class AccessTable {
  private static final int WIDEST_COLUMN = 40;

  private final Rulebook rulebook;
  private final DirectoryView directory;
  private final List<Section> sections = new ArrayList<>();
  final HandlerLookup handlers;

  /** One app's rows, each a user or a folder. */
  static final class Section {
    final App app;
    final Map<String, Question> rows = new LinkedHashMap<>();
    final List<String> notes = new ArrayList<>();

    /** By user, the logins that they have besides. */
    final Map<String, List<String>> otherLogins = new HashMap<>();

    String heading = "";

    Section(App app) {
      this.app = app;
    }

    boolean permitsAny() {
      return rows.values().stream().anyMatch(question -> question.verdict().permits());
    }
  }

  AccessTable(Rulebook rulebook, DirectoryView directory, PrintWriter err) {
    this.handlers = new HandlerLookup(directory.policy, err);
    this.rulebook = rulebook;
    this.directory = directory;
  }

  Section add(App app) {
    Section section = new Section(app);
    sections.add(section);
    return section;
  }

  boolean permitsAny() {
    return sections.stream().anyMatch(Section::permitsAny);
  }

  void print(Terminal out) {
    Map<Question, Expiry> expiries = expiries();
    for (Section section : sections) {
      out.println(section.heading);
      int width = section.rows.keySet().stream().mapToInt(String::length).max().orElse(0);
      section.rows.forEach(
          (name, question) -> {
            List<String> logins = section.otherLogins.get(name);
            out.println(
                line(name, width, question, expiries)
                    + (logins == null ? "" : "  (also " + String.join(", ", logins) + ")"));
          });
      section.notes.forEach(
          note -> out.println("  Note: " + note + (note.endsWith("?") ? "" : ".")));
      if (section.app.observes()) {
        out.println(
            "  But "
                + section.app.contextPath()
                + " is in observe mode, so these rules stop nobody.");
      }
    }
    handlers.print(out);
    String source = directory.describe();
    if (source != null) {
      out.println("Directory: " + source);
    }
  }

  /**
   * @param key names the field that says which user or folder a row is about
   */
  Json toJson(String key) {
    Map<Question, Expiry> expiries = expiries();
    return new Json()
        .put("apps", sections, section -> toJson(section, key, expiries))
        .putAll(handlers.toJson())
        .putAll(directory.toJson());
  }

  private static Json toJson(Section section, String key, Map<Question, Expiry> expiries) {
    List<Json> allowed = new ArrayList<>();
    List<Json> except = new ArrayList<>();
    section.rows.forEach(
        (name, question) -> {
          Verdict verdict = question.verdict();
          Expiry expiry = expiries.get(question);
          Json row =
              new Json()
                  .put(key, name)
                  .put("rule", verdict.rule())
                  .put("until", expiry == null ? null : expiry.time);
          if (section.otherLogins.containsKey(name)) {
            row.put("other_logins", section.otherLogins.get(name));
          }
          (verdict.permits() ? allowed : except).add(row);
        });
    return new Json()
        .put("app", section.app.contextPath())
        .put("mode", section.app.observes() ? "observe" : "enforce")
        .put("allowed", allowed)
        .put("except", except)
        .put("notes", section.notes);
  }

  private Map<Question, Expiry> expiries() {
    return new Expiries(rulebook)
        .next(
            sections.stream().flatMap(s -> s.rows.values().stream()).collect(Collectors.toList()));
  }

  private static String line(
      String name, int width, Question question, Map<Question, Expiry> expiries) {
    Verdict verdict = question.verdict();
    StringBuilder line = new StringBuilder(verdict.permits() ? "  yes  " : "  no   ").append(name);
    for (int i = name.length(); i < Math.min(width, WIDEST_COLUMN); i++) {
      line.append(' ');
    }
    Expiry expiry = expiries.get(question);
    return line + "  " + verdict.rule() + (expiry == null ? "" : ", until " + expiry.time);
  }
}
