package dev.sluice.cli.review;

import dev.sluice.cli.access.Caveats;
import dev.sluice.cli.access.Expiries;
import dev.sluice.cli.access.Expiry;
import dev.sluice.cli.access.Question;
import dev.sluice.cli.access.RuleBoundaries;
import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.DirectoryView;
import dev.sluice.cli.console.Exit;
import dev.sluice.cli.console.PolicySubcommand;
import dev.sluice.decision.Identity;
import dev.sluice.decision.Judge;
import dev.sluice.decision.Reason;
import dev.sluice.decision.Rulebook;
import dev.sluice.decision.Verdict;
import dev.sluice.name.Names;
import dev.sluice.policy.App;
import dev.sluice.policy.Principal;
import dev.sluice.text.Json;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "can",
    description = {
      "List what a user may run, by which rule, and until when.",
      "A row also covers everything beneath it that has no row of its own. The exit status is 1 if there is nothing."
    },
    footer = {"", "Example:", "  sluice can --user ann"})
public final class CanCommand extends PolicySubcommand {
  /** The {@link #answer} that needs no row: refused, and for good. */
  private static final List<Object> NEVER = Arrays.asList("", Instant.MAX);

  @Mixin private RoleOption roles;
  @Mixin private AddressOption address;
  @Mixin private PermissionOption permission;

  @Option(
      names = "--user",
      required = true,
      paramLabel = "NAME",
      description = "Any of their logins.")
  private String user;

  @Option(names = "--app", paramLabel = "CONTEXT", description = "Only this app (default: all).")
  private @Nullable String app;

  @Override
  public Integer call() throws CannotRun, InvalidFile, IOException {
    DirectoryView view = DirectoryView.of(policy.readWithRules());
    Rulebook rulebook = new Rulebook(view.policy.rules());
    String login = Principal.withoutPrefix(user);
    check(login, rulebook);
    String person = rulebook.personOf(login);
    AccessTable table = new AccessTable(rulebook, view, err());
    table.handlers.warnOf(name -> true);
    for (Judge judge : judges(rulebook)) {
      fill(table, judge, rulebook, Identity.of(person, roles.get()).at(address.get()));
    }
    Json about =
        new Json()
            .put("user", person)
            .put("known", rulebook.knows(login))
            .put("permission", permission.get().label());
    json.print(() -> about.putAll(table.toJson("name")), table::print);
    return Exit.of(table.permitsAny());
  }

  /** A misspelt name or role would otherwise look like someone with little access. */
  private void check(String login, Rulebook rulebook) throws CannotRun {
    if (login.isEmpty()) {
      throw new CannotRun("--user needs a name");
    }
    List<String> complaints = roles.complaints(rulebook);
    if (!complaints.isEmpty()) {
      throw new CannotRun(complaints.get(0));
    }
    if (!rulebook.knows(login)) {
      err()
          .remark(
              "the policy knows no user \""
                  + login
                  + "\", so this applies to anyone who signs in"
                  + (roles.get().isEmpty() ? "" : " with those roles"));
    }
  }

  private Collection<Judge> judges(Rulebook rulebook) throws CannotRun {
    return app == null && !rulebook.judges().isEmpty()
        ? rulebook.judges()
        : Collections.singletonList(AppChoice.judge(rulebook, app));
  }

  private void fill(AccessTable table, Judge judge, Rulebook rulebook, Identity who) {
    App app = judge.app();
    AccessTable.Section section = table.add(app);
    List<Question> questions =
        names(rulebook, app).stream()
            .filter(name -> !table.handlers.isOnlyInOthers(name, app))
            .map(name -> Question.ofPlace(judge, who, name, permission.get()))
            .collect(Collectors.toList());
    Map<Question, Expiry> expiries = new Expiries(rulebook).next(questions);
    Deque<Question> above = new ArrayDeque<>();
    String outright = ".";
    for (Question question : questions) {
      while (!above.isEmpty()
          && !Names.isWithin(question.name, above.element().name, app.ignoresCase())) {
        above.pop();
      }
      if (!answer(question, expiries)
          .equals(above.isEmpty() ? NEVER : answer(above.element(), expiries))) {
        section.rows.put(question.name, question);
      }
      above.push(question);
      Verdict verdict = question.verdict();
      outright =
          verdict.reason() == Reason.ACCOUNT_DISABLED ? ": " + verdict.rule() + "." : outright;
    }
    section.notes.addAll(Caveats.ofRoles(app, rulebook.rules()));
    if (who.address() == null) {
      section.notes.addAll(
          Caveats.ofNetworks(
              judge,
              questions.stream().filter(each -> each.verdict().permits()).map(each -> each.name)));
    }
    String action = who.user() + " may " + permission.verb();
    section.heading =
        section.permitsAny()
            ? "What " + action + " in " + app.contextPath() + ":"
            : action + " nothing in " + app.contextPath() + outright;
  }

  /** The rule that permits it, and when the answer changes. Equal answers share a row. */
  private static List<Object> answer(Question question, Map<Question, Expiry> expiries) {
    Verdict verdict = question.verdict();
    Expiry expiry = expiries.get(question);
    return Arrays.asList(
        verdict.permits() ? verdict.rule() : "", expiry == null ? Instant.MAX : expiry.time);
  }

  private static List<String> names(Rulebook rulebook, App app) {
    List<String> names = RuleBoundaries.of(rulebook, app);
    return RuleBoundaries.inTreeOrder(
        app.requiresParents() ? RuleBoundaries.withContents(names) : names, app.ignoresCase());
  }
}
