package dev.sluice.cli.review;

import dev.sluice.cli.access.Asker;
import dev.sluice.cli.access.Askers;
import dev.sluice.cli.access.Question;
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
import dev.sluice.policy.Permission;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code sluice who}. */
@Command(
    name = "who",
    description = {
      "List who may run a program, by which rule, and until when.",
      "Users are judged without container roles, which have rows of their own. The exit status is 1 if nobody may."
    },
    footer = {"", "Example:", "  sluice who /Finance/budget"})
public final class WhoCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private PolicyOption policy;
  @Mixin private JsonOption json;

  @Option(
      names = "--app",
      paramLabel = "CONTEXT",
      description = "Only this app (default: each that has the program beneath a root).")
  private @Nullable String app;

  @Option(names = "--write", description = "Ask about changing the program, not running it.")
  private boolean write;

  @Parameters(paramLabel = "PROGRAM", description = "The program's name, such as /Finance/budget.")
  private String program;

  @Override
  public Integer call() throws CannotRun, InvalidFile, IOException {
    DirectoryView view = DirectoryView.of(policy.readWithRules());
    Rulebook rulebook = new Rulebook(view.policy.rules());
    Askers askers = new Askers(rulebook);
    AccessTable table = new AccessTable(rulebook, view);
    for (Judge judge : judges(rulebook)) {
      fill(table.add(judge.app()), judge, askers);
    }
    PrintWriter out = spec.commandLine().getOut();
    if (json.isWanted()) {
      JsonOption.print(
          out,
          fields -> {
            fields.writeStringField("program", program);
            fields.writeStringField("permission", permission().label());
            table.writeJson(fields, "who");
          });
    } else {
      table.print(out);
    }
    return Exit.of(table.permitsAny());
  }

  /** If the program is in no app, all of them, so that each says why not. */
  private List<Judge> judges(Rulebook rulebook) throws CannotRun {
    if (app != null || rulebook.judges().isEmpty()) {
      return Collections.singletonList(AppChoice.judge(rulebook, app));
    }
    List<Judge> holding = new ArrayList<>(rulebook.judges());
    holding.removeIf(judge -> refusalOfName(judge) != null);
    return holding.isEmpty() ? new ArrayList<>(rulebook.judges()) : holding;
  }

  private @Nullable Verdict refusalOfName(Judge judge) {
    Verdict verdict = ask(judge, Identity.ANONYMOUS).verdict();
    return verdict.reason() == Reason.OUTSIDE_ROOTS || verdict.reason() == Reason.MALFORMED_NAME
        ? verdict
        : null;
  }

  private void fill(AccessTable.Section section, Judge judge, Askers askers) {
    // Those who are refused are worth a row only where a stranger would not be.
    boolean open = ask(judge, askers.stranger().identity).verdict().permits();
    List<String> users = new ArrayList<>();
    askers.users().forEach(alike -> users.addAll(alike.names));
    users.sort(String.CASE_INSENSITIVE_ORDER);
    users.forEach(user -> section.rows.put(user, ask(judge, Identity.of(user))));
    List<Asker> others = askers.all();
    for (Asker other : others.subList(askers.users().size(), others.size())) {
      section.rows.put(other.names.get(0), ask(judge, other.identity));
    }
    section.rows.values().removeIf(question -> !open && !question.verdict().permits());

    String deed =
        (write ? "change " : "run ")
            + ask(judge, Identity.ANONYMOUS).name
            + " in "
            + judge.app().contextPath();
    Verdict refusal = refusalOfName(judge);
    section.heading =
        section.permitsAny()
            ? "Who may " + deed + ":"
            : "Nobody may " + deed + (refusal == null ? "." : ": " + refusal.rule() + ".");
  }

  private Question ask(Judge judge, Identity who) {
    return new Question(judge, who, program, permission());
  }

  private Permission permission() {
    return write ? Permission.WRITE : Permission.READ;
  }
}
