package dev.sluice.cli.review;

import dev.sluice.cli.access.Caveats;
import dev.sluice.cli.access.Question;
import dev.sluice.cli.access.Subjects;
import dev.sluice.decision.Reason;
import dev.sluice.decision.Verdict;
import dev.sluice.policy.App;
import dev.sluice.policy.Permission;
import dev.sluice.text.Json;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One row of a test table, and how the policy answers it. */
final class Case {
  static final String ALLOWED = "allowed";
  static final String REFUSED = "refused";

  final int line;
  final String name;
  final Question question;

  /** {@link #ALLOWED}, {@link #REFUSED} for any reason, or one reason. */
  final String expected;

  final Verdict verdict;
  private final boolean hasRoles;

  Case(int line, @Nullable String name, Question question, boolean hasRoles, String expected) {
    this.hasRoles = hasRoles;
    this.line = line;
    this.question = question;
    this.expected = expected;
    this.verdict = question.verdict();
    this.name = name != null ? name : describe(question, expected.equals(ALLOWED));
  }

  /** The same row, answered by another question. */
  Case asking(Question other) {
    return new Case(line, name, other, hasRoles, expected);
  }

  String actual() {
    Reason reason = verdict.reason();
    return reason == null ? ALLOWED : reason.label();
  }

  boolean passes() {
    return expected.equals(REFUSED) ? !verdict.permits() : expected.equals(actual());
  }

  String failure() {
    App app = question.judge.app();
    boolean lostRoles = hasRoles && !app.identity().suppliesRoles();
    return "expected "
        + expected
        + ", but it is "
        + verdict
        + (lostRoles ? "; " + Caveats.noRolesIn(app) : "");
  }

  Json toJson() {
    return new Json()
        .put("line", line)
        .put("name", name)
        .put("app", question.judge.app().contextPath())
        .put("user", question.who.user())
        .put("from", question.who.address())
        .put("program", question.name)
        .put("expected", expected)
        .put("actual", actual())
        .put("rule", verdict.rule())
        .put("passed", passes());
  }

  private static String describe(Question question, boolean allowed) {
    return Objects.toString(question.who.user(), Subjects.ANONYMOUS)
        + (allowed ? " may " : " may not ")
        + (question.permission == Permission.READ ? "run " : "change ")
        + question.name
        + (question.who.address() == null ? "" : " from " + question.who.address());
  }
}
