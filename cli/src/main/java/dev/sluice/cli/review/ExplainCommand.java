package dev.sluice.cli.review;

import dev.sluice.cli.access.Question;
import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.Exit;
import dev.sluice.cli.console.JsonOption;
import dev.sluice.cli.console.PolicyOption;
import dev.sluice.config.Policy;
import dev.sluice.decision.Identity;
import dev.sluice.decision.Judge;
import dev.sluice.decision.Rulebook;
import dev.sluice.policy.Permission;
import dev.sluice.policy.Principal;
import dev.sluice.text.Escapes;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code sluice explain}. */
@Command(
    name = "explain",
    description = "Show whether a user may run a program, and the steps that decide it.",
    footer = {"", "Example:", "  sluice explain --app /reports --user ann /Finance/budget"})
public final class ExplainCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private PolicyOption policy;
  @Mixin private JsonOption json;

  @Option(
      names = "--app",
      paramLabel = "CONTEXT",
      description = "The app's context path. Needed if the policy has several.")
  private @Nullable String app;

  @Option(names = "--user", paramLabel = "NAME", description = "Leave out for an anonymous caller.")
  private @Nullable String user;

  @Option(names = "--role", paramLabel = "R", description = "A container role that the user holds.")
  private List<String> roles = new ArrayList<>();

  @Option(names = "--write", description = "Ask about changing the program, not running it.")
  private boolean write;

  @Parameters(paramLabel = "PROGRAM", description = "The program's name, such as /Finance/budget.")
  private String program;

  @Override
  public Integer call() throws CannotRun, InvalidFile, IOException {
    Policy read = policy.readWithRules();
    Judge judge = AppChoice.judge(new Rulebook(read.rules()), app);
    warnOfUndeclaredRoles(read.rules().people().roles());
    Question question =
        new Question(
            judge,
            Identity.of(user == null ? null : Principal.withoutPrefix(user), roles),
            program,
            write ? Permission.WRITE : Permission.READ);
    ExplanationPrinter printer = new ExplanationPrinter(read.source(), question);
    if (json.isWanted()) {
      JsonOption.print(spec.commandLine().getOut(), printer::writeJson);
    } else {
      printer.print(spec.commandLine().getOut());
    }
    return Exit.of(question.explain().verdict().permits());
  }

  private void warnOfUndeclaredRoles(List<String> declared) {
    for (String role : roles) {
      if (declared.stream().noneMatch(role::equalsIgnoreCase)) {
        String warning = "\"" + role + "\" is not under \"roles\", so it counts for nothing";
        spec.commandLine().getErr().println("sluice: " + Escapes.terminal(warning));
      }
    }
  }
}
