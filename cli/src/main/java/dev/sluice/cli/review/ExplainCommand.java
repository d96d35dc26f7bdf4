package dev.sluice.cli.review;

import static java.util.Objects.requireNonNull;

import dev.sluice.audit.record.AuditRecord;
import dev.sluice.cli.access.Caveats;
import dev.sluice.cli.access.PastRequest;
import dev.sluice.cli.access.Question;
import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.DirectoryView;
import dev.sluice.cli.console.Exit;
import dev.sluice.cli.console.PolicySubcommand;
import dev.sluice.cli.console.Terminal;
import dev.sluice.decision.Identity;
import dev.sluice.decision.Judge;
import dev.sluice.decision.Rulebook;
import dev.sluice.policy.Principal;
import dev.sluice.text.Json;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.function.Consumer;
import java.util.function.Supplier;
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
      "  sluice explain --token token.txt --from 10.1.2.3 /Finance/budget",
      "  sluice explain --id 5f0c2a91d3b7"
    })
public final class ExplainCommand extends PolicySubcommand {
  @Mixin private RoleOption roles;
  @Mixin private PermissionOption permission;
  @Mixin private IncidentOptions incident;
  @Mixin private TypedRequest request;
  @Mixin private AddressOption address;

  @Option(
      names = "--app",
      paramLabel = "CONTEXT",
      description = "The app's context path. Needed if the policy has several.")
  private @Nullable String app;

  @Option(names = "--user", paramLabel = "NAME", description = "Leave out for an anonymous caller.")
  private @Nullable String user;

  @Option(
      names = "--token",
      paramLabel = "FILE",
      description = "In place of --user and --role: check the signed token in this file.")
  private @Nullable Path tokenFile;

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
    if (program == null && tokenFile == null) {
      throw new CannotRun(
          "name a PROGRAM, a request with --request URL, or a recorded request with --id INCIDENT");
    }
    DirectoryView view = DirectoryView.asOnNode(policy.readWithRules());
    Rulebook rulebook = new Rulebook(view.policy.rules());
    Judge judge =
        tokenFile == null ? AppChoice.judge(rulebook, app) : AppChoice.forToken(rulebook, app);
    TokenFile token = token(judge, view);
    if (program == null) {
      json.print(requireNonNull(token)::toJson, token::print);
      return Exit.of(!token.holder.isAnonymous());
    }
    Question asked = new Question(judge, who(judge, rulebook, token), program, permission.get());
    HandlerLookup handlers = new HandlerLookup(view.policy, err());
    Question question = handlers.resolve(Collections.singletonList(asked), err()).get(0);
    ExplanationPrinter printer = new ExplanationPrinter(view, rulebook, question);
    Consumer<Terminal> steps = printer::print;
    print(() -> printer.toJson().putAll(handlers.toJson()), steps.andThen(handlers::print), token);
    return Exit.of(question.explain().verdict().permits());
  }

  private @Nullable TokenFile token(Judge judge, DirectoryView view) throws CannotRun {
    if (tokenFile != null && (user != null || !roles.get().isEmpty())) {
      throw new CannotRun("--token gives the user and the roles; leave those out");
    }
    return tokenFile == null ? null : new TokenFile(tokenFile, judge.app(), view.policy);
  }

  private Identity who(Judge judge, Rulebook rulebook, @Nullable TokenFile token) throws CannotRun {
    roles.complaints(rulebook).forEach(err()::remark);
    if (!roles.get().isEmpty() && !judge.app().identity().suppliesRoles()) {
      err().remark(Caveats.noRolesIn(judge.app()));
    }
    Identity typed = Identity.of(user == null ? null : Principal.withoutPrefix(user), roles.get());
    return (token == null ? typed : token.holder).at(address.get());
  }

  private void print(Supplier<Json> asJson, Consumer<Terminal> asText, @Nullable TokenFile token) {
    if (token == null) {
      json.print(asJson, asText);
    } else {
      json.print(
          () -> asJson.get().putAll(token.toJson()),
          asText.andThen(Terminal::println).andThen(token::print));
    }
  }

  private int explainRequest() throws CannotRun, InvalidFile, IOException {
    if (program != null || app != null || permission.isGiven()) {
      throw new CannotRun(
          "--request gives the app, the programs and what they need; leave those out");
    }
    DirectoryView view = DirectoryView.asOnNode(policy.readWithRules());
    Rulebook rulebook = new Rulebook(view.policy.rules());
    Judge judge = request.route(rulebook);
    TokenFile token = token(judge, view);
    RequestExplanation explanation =
        new RequestExplanation(judge, who(judge, rulebook, token), request);
    print(
        explanation::toJson,
        out -> explanation.print(out, question -> new ExplanationPrinter(view, rulebook, question)),
        token);
    return Exit.of(explanation.permits());
  }

  private int explainIncident() throws CannotRun, InvalidFile, IOException {
    if (program != null
        || app != null
        || user != null
        || !roles.get().isEmpty()
        || tokenFile != null
        || address.get() != null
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
