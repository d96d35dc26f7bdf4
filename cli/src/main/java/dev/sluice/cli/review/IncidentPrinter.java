package dev.sluice.cli.review;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.cli.access.PastRequest;
import dev.sluice.cli.access.Question;
import dev.sluice.cli.console.DirectoryView;
import dev.sluice.cli.console.Terminal;
import dev.sluice.decision.Judge;
import dev.sluice.decision.Reason;
import dev.sluice.decision.Rulebook;
import dev.sluice.event.Field;
import dev.sluice.text.Json;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Shows why a recorded request was answered as it was, and how the rules answer it now. */
final class IncidentPrinter {
  private final AuditRecord record;
  private final PastRequest request;
  private final boolean samePolicy;

  /** For the first name that is refused now, or else the first of all. */
  private final @Nullable ExplanationPrinter now;

  private final boolean permitted;
  private final @Nullable String hint;

  /** Says why the rules were not asked. */
  private final String otherwise;

  IncidentPrinter(AuditRecord record, PastRequest request, DirectoryView view) {
    this.record = record;
    this.request = request;
    this.samePolicy = view.policy.hash().equals(record.get(Field.POLICY));
    Rulebook rulebook = new Rulebook(view.policy.rules());
    Judge judge = request.app.isEmpty() ? null : rulebook.judge(request.app);
    String program = record.get(Field.PROGRAM);
    boolean malformed = request.reason.equals(Reason.MALFORMED_NAME.label());
    hint = malformed && judge != null && program != null ? NameHint.of(program, judge.app()) : null;
    boolean askable =
        request.isDecidedByRules() && record.cut().stream().noneMatch(IncidentPrinter::isAsked);
    List<Question> questions =
        judge != null && askable ? request.questionsFor(judge) : Collections.emptyList();
    Question telling =
        questions.stream()
            .filter(question -> !question.verdict().permits())
            .findFirst()
            .orElse(questions.isEmpty() ? null : questions.get(0));
    now = telling == null ? null : new ExplanationPrinter(view, rulebook, telling);
    if (telling != null) {
      permitted = telling.verdict().permits();
      otherwise = "";
    } else if (judge == null && !request.app.isEmpty()) {
      permitted = true;
      otherwise = "this policy does not guard " + request.app + ", so nothing would stop it";
    } else {
      permitted = askable && judge != null;
      otherwise =
          permitted
              ? "its path is open, so it would pass"
              : "the folder rules did not decide this, and the record does not hold enough to try it again";
    }
  }

  /** False too if that cannot be known. */
  boolean isPermittedNow() {
    return permitted;
  }

  void print(Terminal out) {
    out.println("Incident " + record.id() + ", at " + record.timeText() + " on " + record.node());
    String outcome = request.outcome.isEmpty() ? record.event().name() : request.outcome;
    out.println(
        "Then: "
            + outcome
            + (request.reason.isEmpty() ? "" : " (" + request.reason + ")")
            + ": "
            + request.caller()
            + " asked for "
            + request.subject()
            + " in "
            + request.app);
    List<String> roles = record.event().roles();
    String asked = (text(Field.METHOD) + " " + text(Field.PATH)).trim();
    String policy = samePolicy ? "the same as the current one" : "different from the current one";
    add(out, "Request", record.get(Field.PATH) == null ? null : asked);
    add(out, "From", record.get(Field.CLIENT));
    add(out, "Roles", roles.isEmpty() ? null : String.join(", ", roles));
    add(out, "Resource", record.get(Field.RESOURCE));
    add(out, "Decided by", record.get(Field.RULE));
    add(out, "Hint", hint);
    add(out, "Detail", record.get(Field.DETAIL));
    add(out, "Attempts", record.count() == 1 ? null : record.count() + ", in one record");
    add(out, "Policy", record.get(Field.POLICY) == null ? null : policy);
    out.println();
    out.print("Now: ");
    if (now == null) {
      out.println(otherwise);
    } else {
      now.print(out);
    }
  }

  Json toJson() {
    Json then =
        new Json()
            .put("id", record.id())
            .put("time", record.timeText())
            .put("node", record.node())
            .put("event", record.event().name());
    Field.ALL.forEach(field -> then.put(field.key(), record.get(field)));
    Json json = new Json().put("then", then).put("same_policy", samePolicy);
    return now == null
        ? json.put("now", null).put("note", otherwise)
        : json.put("now", now.toJson());
  }

  private static boolean isAsked(String key) {
    return key.equals(Field.USER.key()) || key.equals(Field.PROGRAM.key());
  }

  private String text(Field field) {
    return Objects.toString(record.get(field), "");
  }

  private static void add(Terminal out, String label, @Nullable String value) {
    if (value != null) {
      out.println("  " + label + ": " + value);
    }
  }
}
