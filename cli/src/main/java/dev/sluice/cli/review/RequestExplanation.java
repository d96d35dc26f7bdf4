package dev.sluice.cli.review;

import static java.util.Objects.requireNonNull;

import dev.sluice.cli.access.Question;
import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.Terminal;
import dev.sluice.cli.console.Words;
import dev.sluice.decision.Identity;
import dev.sluice.decision.Judge;
import dev.sluice.decision.Reason;
import dev.sluice.decision.Verdict;
import dev.sluice.finder.NameFinder;
import dev.sluice.finder.NameSearch;
import dev.sluice.finder.RequestedName;
import dev.sluice.text.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/** Every name in one request, with the answer to each. */
final class RequestExplanation {

  private final Judge judge;
  private final Identity who;
  private final List<RequestedName> names = new ArrayList<>();

  RequestExplanation(Judge judge, Identity who, TypedRequest request) throws CannotRun {
    this.judge = judge;
    this.who = who;
    request.requireBody();
    NameSearch search = new NameSearch(new NameFinder(judge.app()), request);
    search.inHead().forEach(this::add);
    search.inBody(request).forEach(this::add);
    RequestedName unnamed = names.isEmpty() ? search.refusalOfUnnamed() : null;
    if (unnamed != null) {
      add(unnamed);
    }
    Verdict outside = names.isEmpty() ? judge.networks().refusalByApp(who) : null;
    if (outside != null) {
      add(RequestedName.refused(null, Reason.NETWORK_DENIED, outside.rule()));
    }
    if ((names.isEmpty() && !judge.app().entrypoints().isEmpty())
        || (judge.app().conventions().judgesHandlers() && permits())) {
      throw new CannotRun(
          judge.app().contextPath()
              + " is checked where it runs a program, which a URL does not show; give the program's name instead");
    }
  }

  boolean permits() {
    return names.stream().allMatch(name -> name.verdict(judge, who).permits());
  }

  void print(Terminal out, Function<Question, ExplanationPrinter> printers) {
    long programs =
        names.stream()
            .filter(name -> name.verdict(judge, who).reason() != Reason.FORBIDDEN_PARAMETER)
            .map(RequestedName::name)
            .filter(Objects::nonNull)
            .distinct()
            .count();
    out.println(
        outcome()
            + ": the request names "
            + (programs == 0 ? "no program" : Words.count(programs, "program")));
    for (RequestedName name : names) {
      out.println();
      if (name.refusal() == null && !name.withContents()) {
        printers
            .apply(new Question(judge, who, requireNonNull(name.name()), name.permission()))
            .print(out);
      } else {
        out.println(
            name.verdict(judge, who)
                + (name.name() == null
                    ? ""
                    : ": " + name.permission().label() + " " + name.name()));
      }
    }
  }

  Json toJson() {
    return new Json()
        .put("outcome", outcome())
        .put("app", judge.app().contextPath())
        .put("user", judge.judgedAs(who).user())
        .put("names", names, this::jsonOf);
  }

  private Json jsonOf(RequestedName name) {
    Verdict verdict = name.verdict(judge, who);
    Reason reason = verdict.reason();
    return new Json()
        .put("program", name.name())
        .put("permission", name.permission().label())
        .put("reason", reason == null ? null : reason.label())
        .put("rule", verdict.rule());
  }

  private String outcome() {
    return permits() ? "allowed" : judge.app().observes() ? "would_refuse" : "refused";
  }

  private void add(RequestedName name) {
    if (names.stream().noneMatch(name::asksTheSameAs)) {
      names.add(name);
    }
  }
}
