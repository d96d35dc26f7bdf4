package dev.sluice.cli.review;

import dev.sluice.cli.access.Caveats;
import dev.sluice.cli.access.Expiries;
import dev.sluice.cli.access.HandlerApps;
import dev.sluice.cli.access.Question;
import dev.sluice.cli.access.Subject;
import dev.sluice.cli.access.Subjects;
import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.DirectoryView;
import dev.sluice.cli.console.Exit;
import dev.sluice.cli.console.PolicySubcommand;
import dev.sluice.decision.Identity;
import dev.sluice.decision.Judge;
import dev.sluice.decision.Reason;
import dev.sluice.decision.Rulebook;
import dev.sluice.decision.Verdict;
import dev.sluice.name.Fold;
import dev.sluice.name.Names;
import dev.sluice.policy.Directory;
import dev.sluice.text.Json;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "who",
    description = {
      "List who may run a program, by which rule, and until when.",
      "Users are evaluated without roles, which have rows of their own. The exit status is 1 if nobody may."
    },
    footer = {"", "Example:", "  sluice who /Finance/budget"})
public final class WhoCommand extends PolicySubcommand {
  @Mixin private PermissionOption permission;

  @Option(
      names = "--app",
      paramLabel = "CONTEXT",
      description = "Only this app (default: each that has the program beneath a root).")
  private @Nullable String app;

  @Parameters(paramLabel = "PROGRAM", description = "The program's name, such as /Finance/budget.")
  private String program;

  @Override
  public Integer call() throws CannotRun, InvalidFile, IOException {
    DirectoryView view = DirectoryView.of(policy.readWithRules());
    Rulebook rulebook = new Rulebook(view.policy.rules());
    Subjects subjects = new Subjects(rulebook);
    AccessTable table = new AccessTable(rulebook, view, err());
    table.handlers.warnOf(
        name -> Names.isWithin(name, program, true) || Names.isWithin(program, name, true));
    List<Judge> judges = judges(rulebook);
    if (judges.stream().anyMatch(judge -> !isElsewhere(judge, table))) {
      judges.removeIf(judge -> isElsewhere(judge, table));
    }
    for (Judge judge : judges) {
      String name = table.handlers.nameOf(program, judge.app());
      if (!name.equals(program)) {
        err().remark("in " + judge.app().contextPath() + ", that route leads to " + name);
      }
      AccessTable.Section section = table.add(judge.app());
      String caveat = table.handlers.caveatOn(name, judge.app());
      if (caveat != null) {
        section.notes.add(caveat);
      }
      fill(
          section, who -> Question.ofPlace(judge, who, name, permission.get()), rulebook, subjects);
    }
    Json about = new Json().put("program", program).put("permission", permission.get().label());
    json.print(() -> about.putAll(table.toJson("who")), table::print);
    return Exit.of(table.permitsAny());
  }

  private boolean isElsewhere(Judge judge, AccessTable table) {
    return table.handlers.isOnlyInOthers(table.handlers.nameOf(program, judge.app()), judge.app());
  }

  /** If the program is in no app, all of them, so that each says why not. */
  private List<Judge> judges(Rulebook rulebook) throws CannotRun {
    if (app != null || rulebook.judges().isEmpty()) {
      return new ArrayList<>(Collections.singletonList(AppChoice.judge(rulebook, app)));
    }
    List<Judge> holding = new ArrayList<>(rulebook.judges());
    holding.removeIf(
        judge ->
            refusalOfName(Question.ofPlace(judge, Identity.ANONYMOUS, program, permission.get()))
                != null);
    return holding.isEmpty() ? new ArrayList<>(rulebook.judges()) : holding;
  }

  private static @Nullable Verdict refusalOfName(Question question) {
    Verdict verdict = question.verdict();
    return verdict.reason() == Reason.OUTSIDE_ROOTS || verdict.reason() == Reason.MALFORMED_NAME
        ? verdict
        : null;
  }

  private void fill(
      AccessTable.Section section,
      Function<Identity, Question> ask,
      Rulebook rulebook,
      Subjects subjects) {
    List<String> users = new ArrayList<>();
    subjects.users().forEach(alike -> users.addAll(alike.names));
    users.sort(String.CASE_INSENSITIVE_ORDER);
    users.forEach(user -> section.rows.put(user, ask.apply(Identity.of(user))));
    for (Directory.Account account : rulebook.rules().people().directory().accounts()) {
      String person = rulebook.personOf(account.name());
      List<String> logins = new ArrayList<>(account.logins());
      // CORP\ann and ann@corp.example only spell "ann" again.
      logins.removeIf(
          login ->
              Fold.of(login.replaceAll("^.*\\\\|@.*$", "")).equals(Fold.of(person))
                  || login.equalsIgnoreCase(person));
      if (!logins.isEmpty()) {
        section.otherLogins.put(person, logins);
      }
    }
    List<Subject> others = subjects.all();
    for (Subject other : others.subList(subjects.users().size(), others.size())) {
      if (section.app.identity().suppliesRoles() || !subjects.roleHolders().contains(other)) {
        section.rows.put(other.names.get(0), ask.apply(other.identity));
      }
    }
    Question any = ask.apply(Identity.ANONYMOUS);
    section.notes.addAll(Caveats.ofRoles(section.app, rulebook.rules()));
    section.notes.addAll(Caveats.ofNetworks(any.judge, Stream.of(any.name)));
    // A refusal is worth a row only if it is an exception, or if it ends.
    if (!ask.apply(subjects.stranger().identity).verdict().permits()) {
      Set<Question> ending = new Expiries(rulebook).next(section.rows.values()).keySet();
      section.rows.values().removeIf(row -> !row.verdict().permits() && !ending.contains(row));
    }

    String action =
        permission.verb()
            + " "
            + ask.apply(Identity.ANONYMOUS).name
            + " in "
            + section.app.contextPath();
    Verdict refusal = refusalOfName(ask.apply(Identity.ANONYMOUS));
    section.heading =
        section.permitsAny()
            ? "Who may " + action + ":"
            : (HandlerApps.isOpen(any.name, section.app) ? "No rule lets anyone " : "Nobody may ")
                + action
                + (refusal == null ? "." : ": " + refusal.rule() + ".");
  }
}
