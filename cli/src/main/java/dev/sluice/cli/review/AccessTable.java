package dev.sluice.cli.review;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.sluice.cli.access.Expiries;
import dev.sluice.cli.access.Expiry;
import dev.sluice.cli.access.Question;
import dev.sluice.cli.console.DirectoryView;
import dev.sluice.cli.console.JsonOption;
import dev.sluice.decision.Rulebook;
import dev.sluice.decision.Verdict;
import dev.sluice.policy.App;
import dev.sluice.text.Escapes;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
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

  /** One app's rows, each a user or a folder. */
  static final class Section {
    final App app;
    final Map<String, Question> rows = new LinkedHashMap<>();
    String heading = "";

    Section(App app) {
      this.app = app;
    }

    boolean permitsAny() {
      return rows.values().stream().anyMatch(question -> question.verdict().permits());
    }
  }

  AccessTable(Rulebook rulebook, DirectoryView directory) {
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

  void print(PrintWriter out) {
    Map<Question, Expiry> expiries = expiries();
    for (Section section : sections) {
      out.println(Escapes.terminal(section.heading));
      int width = section.rows.keySet().stream().mapToInt(String::length).max().orElse(0);
      section.rows.forEach(
          (name, question) -> out.println(Escapes.terminal(line(name, width, question, expiries))));
      if (section.app.observes()) {
        out.println(
            Escapes.terminal(
                "  But "
                    + section.app.contextPath()
                    + " is in observe mode, so these rules stop nobody."));
      }
    }
    String source = directory.describe();
    if (source != null) {
      out.println(Escapes.terminal("Directory: " + source));
    }
  }

  /**
   * @param key names the field that says which user or folder a row is about
   */
  void writeJson(JsonGenerator json, String key) throws IOException {
    Map<Question, Expiry> expiries = expiries();
    JsonOption.writeObjects(
        json,
        "apps",
        sections,
        section -> {
          json.writeStringField("app", section.app.contextPath());
          json.writeStringField("mode", section.app.observes() ? "observe" : "enforce");
          for (boolean allowed : new boolean[] {true, false}) {
            json.writeArrayFieldStart(allowed ? "allowed" : "except");
            for (Map.Entry<String, Question> row : section.rows.entrySet()) {
              Verdict verdict = row.getValue().verdict();
              Expiry expiry = expiries.get(row.getValue());
              if (verdict.permits() == allowed) {
                json.writeStartObject();
                json.writeStringField(key, row.getKey());
                json.writeStringField("rule", verdict.rule());
                json.writeStringField("until", expiry == null ? null : expiry.time.toString());
                json.writeEndObject();
              }
            }
            json.writeEndArray();
          }
        });
    directory.writeJson(json);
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
