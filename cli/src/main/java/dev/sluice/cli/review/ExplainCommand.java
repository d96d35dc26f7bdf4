package dev.sluice.cli.review;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.cli.access.PastRequest;
import dev.sluice.cli.access.Question;
import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.DirectoryView;
import dev.sluice.cli.console.Exit;
import dev.sluice.cli.console.JsonOption;
import dev.sluice.cli.console.PolicyOption;
import dev.sluice.cli.console.Subcommand;
import dev.sluice.decision.Identity;
import dev.sluice.decision.Judge;
import dev.sluice.decision.Rulebook;
import dev.sluice.policy.Principal;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "explain",
    description = "Show whether a user may run a program, and the steps that decide it.",
    footer = {
      "",
      "Examples:",
      "  sluice explain --app /reports --user ann /Finance/budget",
      "  sluice explain --user ann --request '/birt/run?__report=Finance/a.rptdesign'",
      "  sluice explain --id 5f0c2a91d3b7"
    })
public final class ExplainCommand extends Subcommand {
  @Mixin private PolicyOption policy;
  @Mixin private JsonOption json;
  @Mixin private RoleOption roles;
  @Mixin private PermissionOption permission;
  @Mixin private IncidentOptions incident;
  @Mixin private TypedRequest request;

  @Option(
      names = "--app",
      paramLabel = "CONTEXT",
      description = "The app's context path. Needed if the policy has several.")
  private @Nullable String app;

  @Option(names = "--user", paramLabel = "NAME", description = "Leave out for an anonymous caller.")
  private @Nullable String user;

  @Parameters(
      arity = "0..1",
      paramLabel = "PROGRAM",
      description = "The program's name, such as /Finance/budget.")
  private @Nullable String program;

  @Override
  public Integer call() throws CannotRun, InvalidFile, IOException {
    if (incident.isGiven()) {
      return explainIncident();
    }
    if (request.isGiven()) {
      return explainRequest();
    }
    if (program == null) {
      throw new CannotRun(
          "name a PROGRAM, a request with --request URL, or a recorded request with --id INCIDENT");
    }
    DirectoryView view = DirectoryView.asOnNode(policy.readWithRules());
    Rulebook rulebook = new Rulebook(view.policy.rules());
    Judge judge = AppChoice.judge(rulebook, app);
    roles.complaints(rulebook).forEach(err()::remark);
    Question question = new Question(judge, who(), program, permission.get());
    ExplanationPrinter printer = new ExplanationPrinter(view, rulebook, question);
    json.print(printer::toJson, printer::print);
    return Exit.of(question.explain().verdict().permits());
  }

  private Identity who() {
    return Identity.of(user == null ? null : Principal.withoutPrefix(user), roles.get());
  }

  private int explainRequest() throws CannotRun, InvalidFile, IOException {
    if (program != null || app != null || permission.isGiven()) {
      throw new CannotRun(
          "--request gives the app, the programs and what they need; leave those out");
    }
    DirectoryView view = DirectoryView.asOnNode(policy.readWithRules());
    Rulebook rulebook = new Rulebook(view.policy.rules());
    roles.complaints(rulebook).forEach(err()::remark);
    RequestExplanation explanation =
        new RequestExplanation(request.route(rulebook), who(), request);
    json.print(
        explanation::toJson,
        out ->
            explanation.print(out, question -> new ExplanationPrinter(view, rulebook, question)));
    return Exit.of(explanation.permits());
  }

  private int explainIncident() throws CannotRun, InvalidFile, IOException {
    if (program != null
        || app != null
        || user != null
        || !roles.get().isEmpty()
        || permission.isGiven()
        || request.isGiven()) {
      throw new CannotRun(
          "--id takes the program, the app and the user from the record; leave them out");
    }
    AuditRecord record = incident.find(policy);
    IncidentPrinter printer =
        new IncidentPrinter(
            record, PastRequest.of(record), DirectoryView.asOnNode(policy.readWithRules()));
    json.print(printer::toJson, printer::print);
    return Exit.of(printer.isPermittedNow());
  }
}
