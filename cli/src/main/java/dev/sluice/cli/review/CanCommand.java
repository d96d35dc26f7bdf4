package dev.sluice.cli.review;

import dev.sluice.cli.access.Question;
import dev.sluice.cli.access.RuleBoundaries;
import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.DirectoryView;
import dev.sluice.cli.console.Exit;
import dev.sluice.cli.console.JsonOption;
import dev.sluice.cli.console.PolicyOption;
import dev.sluice.decision.Identity;
import dev.sluice.decision.Judge;
import dev.sluice.decision.Reason;
import dev.sluice.decision.Rulebook;
import dev.sluice.decision.Verdict;
import dev.sluice.name.Names;
import dev.sluice.policy.App;
import dev.sluice.policy.Permission;
import dev.sluice.policy.Principal;
import dev.sluice.text.Escapes;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code sluice can}. */
@Command(
    name = "can",
    description = {
      "List what a user may run, by which rule, and until when.",
      "A row holds for all beneath it that has no row of its own. The exit status is 1 if there is nothing."
    },
    footer = {"", "Example:", "  sluice can --user ann"})
public final class CanCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private PolicyOption policy;
  @Mixin private JsonOption json;

  @Option(
      names = "--user",
      required = true,
      paramLabel = "NAME",
      description = "Any of their logins.")
  private String user;

  @Option(names = "--role", paramLabel = "R", description = "A container role that the user holds.")
  private List<String> roles = new ArrayList<>();

  @Option(names = "--app", paramLabel = "CONTEXT", description = "Only this app (default: all).")
  private @Nullable String app;

  @Option(names = "--write", description = "Ask about changing programs, not running them.")
  private boolean write;

  @Override
  public Integer call() throws CannotRun, InvalidFile, IOException {
    DirectoryView view = DirectoryView.of(policy.readWithRules());
    Rulebook rulebook = new Rulebook(view.policy.rules());
    String login = Principal.withoutPrefix(user);
    check(login, rulebook);
    String person = rulebook.personOf(login);
    AccessTable table = new AccessTable(rulebook, view);
    for (Judge judge : judges(rulebook)) {
      fill(table.add(judge.app()), judge, rulebook, Identity.of(person, roles));
    }
    PrintWriter out = spec.commandLine().getOut();
    if (json.isWanted()) {
      JsonOption.print(
          out,
          fields -> {
            fields.writeStringField("user", person);
            fields.writeBooleanField("known", rulebook.knows(login));
            fields.writeStringField("permission", permission().label());
            table.writeJson(fields, "name");
          });
    } else {
      table.print(out);
    }
    return Exit.of(table.permitsAny());
  }

  /** A misspelt name or role would otherwise look like someone with little access. */
  private void check(String login, Rulebook rulebook) throws CannotRun {
    if (login.isEmpty()) {
      throw new CannotRun("--user needs a name");
    }
    for (String role : roles) {
      if (rulebook.rules().people().roles().stream().noneMatch(role::equalsIgnoreCase)) {
        throw new CannotRun("\"" + role + "\" is not under \"roles\", so it counts for nothing");
      }
    }
    if (!rulebook.knows(login)) {
      spec.commandLine()
          .getErr()
          .println(
              Escapes.terminal(
                  "sluice: the policy knows no user \""
                      + login
                      + "\", so this holds for any stranger"));
    }
  }

  private Collection<Judge> judges(Rulebook rulebook) throws CannotRun {
    return app == null && !rulebook.judges().isEmpty()
        ? rulebook.judges()
        : Collections.singletonList(AppChoice.judge(rulebook, app));
  }

  private void fill(AccessTable.Section section, Judge judge, Rulebook rulebook, Identity who) {
    App settings = judge.app();
    Deque<Question> above = new ArrayDeque<>();
    String outright = ".";
    for (String name : names(rulebook, settings)) {
      while (!above.isEmpty()
          && !Names.isWithin(name, above.element().name, settings.ignoresCase())) {
        above.pop();
      }
      Question question = new Question(judge, who, name, permission());
      Verdict verdict = question.verdict();
      if (isNews(verdict, above.isEmpty() ? null : above.element().verdict())) {
        section.rows.put(name, question);
      }
      above.push(question);
      outright =
          verdict.reason() == Reason.ACCOUNT_DISABLED ? ": " + verdict.rule() + "." : outright;
    }
    String deed = who.user() + (write ? " may change" : " may run");
    section.heading =
        section.permitsAny()
            ? "What " + deed + " in " + settings.contextPath() + ":"
            : deed + " nothing in " + settings.contextPath() + outright;
  }

  /** Another rule is news even if it too permits, since it may end at another time. */
  private static boolean isNews(Verdict verdict, @Nullable Verdict above) {
    boolean permittedAbove = above != null && above.permits();
    return verdict.permits()
        ? above == null || !permittedAbove || !verdict.rule().equals(above.rule())
        : permittedAbove;
  }

  private static List<String> names(Rulebook rulebook, App settings) {
    List<String> names = RuleBoundaries.of(rulebook, settings);
    if (settings.requiresParents()) {
      // A folder may then be answered differently from the programs in it.
      new ArrayList<>(names).forEach(folder -> names.add(Names.child(folder, "*")));
    }
    return RuleBoundaries.inTreeOrder(names, settings.ignoresCase());
  }

  private Permission permission() {
    return write ? Permission.WRITE : Permission.READ;
  }
}
