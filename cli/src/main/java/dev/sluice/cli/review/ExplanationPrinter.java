package dev.sluice.cli.review;

import dev.sluice.cli.access.Expiries;
import dev.sluice.cli.access.Expiry;
import dev.sluice.cli.access.Question;
import dev.sluice.cli.console.DirectoryView;
import dev.sluice.cli.console.Terminal;
import dev.sluice.decision.AccessEntry;
import dev.sluice.decision.Explanation;
import dev.sluice.decision.NetworkRule;
import dev.sluice.decision.Reason;
import dev.sluice.decision.Rulebook;
import dev.sluice.decision.Verdict;
import dev.sluice.policy.App;
import dev.sluice.policy.People;
import dev.sluice.policy.Permission;
import dev.sluice.text.Json;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Shows the answer to a {@link Question}, to a person or as JSON. */
final class ExplanationPrinter {
  private final DirectoryView view;
  private final String source;
  private final People people;
  private final List<List<String>> routes;
  private final @Nullable Expiry next;
  private final @Nullable Expiry last;
  private final Question question;
  private final App app;
  private final Explanation explanation;
  private final Verdict verdict;

  ExplanationPrinter(DirectoryView view, Rulebook rulebook, Question question) {
    this.view = view;
    this.source = view.policy.source();
    this.people = rulebook.rules().people();
    this.routes = rulebook.routesOf(question.judge.judgedAs(question.who));
    Expiries expiries = new Expiries(rulebook);
    this.next = expiries.next(Collections.singleton(question)).get(question);
    this.last = expiries.last(question);
    this.question = question;
    this.app = question.judge.app();
    this.explanation = question.explain();
    this.verdict = explanation.verdict();
  }

  void print(Terminal out) {
    out.println(headline());
    String hint =
        verdict.reason() == Reason.MALFORMED_NAME ? NameHint.of(question.name, app) : null;
    out.println(
        "Decided by: " + (hint == null ? verdict.rule() + location(verdict.entry()) : hint));
    if (last != null) {
      out.println("Access ended at " + last.time + ", with " + last.cause);
    }
    if (next != null) {
      out.println(
          (verdict.permits() ? "Access ends at " : "The refusal ends at ")
              + next.time
              + ", with "
              + next.cause);
    }
    for (NetworkRule rule : networks()) {
      out.println(
          "Network: "
              + rule
              + "  ["
              + source
              + ":"
              + rule.networks().line()
              + "], "
              + standing(rule));
    }
    out.println("Roots of " + app.contextPath() + ": " + String.join(", ", app.roots()));
    String directory = view.describe();
    if (directory != null) {
      out.println("Directory: " + directory);
    }
    if (!explanation.identities().isEmpty()) {
      out.println();
      out.println("Identities, nearest first:");
      int rank = 1;
      for (List<String> identities : explanation.identities()) {
        out.println("  " + rank++ + ". " + String.join(", ", identities));
      }
    }
    describeRoutes(out);
    if (!explanation.steps().isEmpty()) {
      out.println();
      out.println("Places consulted:");
      explanation.steps().forEach(step -> describe(step, out));
    }
  }

  Json toJson() {
    Reason reason = verdict.reason();
    return new Json()
        .put("outcome", outcome())
        .put("reason", reason == null ? null : reason.label())
        .put("app", app.contextPath())
        .put("user", question.judge.judgedAs(question.who).user())
        .put("program", question.name)
        .put("permission", question.permission.label())
        .put("rule", verdict.rule())
        .put("identities", explanation.identities())
        .put("steps", explanation.steps(), ExplanationPrinter::stepToJson)
        .put("from", question.who.address())
        .put("networks", networks(), this::networkToJson)
        .put("routes", routes, this::routeToJson)
        .put("until", next == null ? null : next.time)
        .put("ended", last == null ? null : last.time)
        .putAll(view.toJson());
  }

  private List<NetworkRule> networks() {
    return question.judge.networks().of(question.name);
  }

  private String standing(NetworkRule rule) {
    String address = question.who.address();
    if (address == null) {
      return "which must hold too; try an address with --from";
    }
    return (rule.networks().contains(address) ? "which holds " : "which does not hold ")
        + (address.isEmpty() ? "an unknown address" : address);
  }

  private Json networkToJson(NetworkRule rule) {
    String address = question.who.address();
    return new Json()
        .put("place", rule.place())
        .put("from", rule.networks().texts())
        .put("holds", address == null ? null : rule.networks().contains(address));
  }

  private static Json stepToJson(Explanation.Step step) {
    return new Json()
        .put("place", step.place())
        .put("permission", step.permission().label())
        .put("entries", step.applying())
        .put("prevails", step.winner());
  }

  private Json routeToJson(List<String> route) {
    return new Json()
        .put("group", route.get(route.size() - 1))
        .put("ldap", dnOf(route))
        .put("through", route.subList(0, route.size() - 1));
  }

  /** Only with a directory, whose nesting cannot be read off the policy. */
  private void describeRoutes(Terminal out) {
    if (!routes.isEmpty() && !people.directoryGroups().isEmpty()) {
      out.println();
      out.println("Routes:");
      String user = explanation.identities().get(0).get(0);
      for (List<String> route : routes) {
        String dn = dnOf(route);
        out.println(
            "  " + user + " > " + String.join(" > ", route) + (dn == null ? "" : " (" + dn + ")"));
      }
    }
  }

  private @Nullable String dnOf(List<String> route) {
    String name = route.get(route.size() - 1);
    return people.groups().stream()
        .filter(group -> group.name().equals(name))
        .findFirst()
        .map(People.Group::inDirectory)
        .orElse(null);
  }

  private String outcome() {
    if (verdict.permits()) {
      return "allowed";
    }
    return app.observes() ? "would_refuse" : "refused";
  }

  private String headline() {
    String user = question.judge.judgedAs(question.who).user();
    String nobody = question.who.mayBeGuest() ? "an anonymous caller" : "the token's holder";
    String guest = question.who.isAnonymous() ? " (the guest)" : "";
    Reason reason = verdict.reason();
    return outcome()
        + (reason == null ? "" : " (" + reason.label() + ")")
        + ": "
        + (user == null ? nobody : user + guest)
        + (reason == null ? " may " : " may not ")
        + (question.permission == Permission.READ ? "run " : "change ")
        + question.name
        + (reason != null && app.observes() ? ", but observe mode lets it through" : "");
  }

  private void describe(Explanation.Step step, Terminal out) {
    String permission = step.permission().label();
    boolean silent = step.applying().isEmpty();
    out.println(
        "  " + step.place() + (silent ? ": no " + permission + " entry for this user" : ""));
    for (AccessEntry entry : step.applying()) {
      String text = entry.toString().substring(entry.place().name().length() + ": ".length());
      out.println((entry == step.winner() ? "    > " : "      ") + text + location(entry));
    }
  }

  private String location(@Nullable AccessEntry entry) {
    return entry == null ? "" : "  [" + source + ":" + entry.principal().line() + "]";
  }
}
