package dev.sluice.cli.review;

import dev.sluice.cli.access.Question;
import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.DirectoryView;
import dev.sluice.cli.console.Exit;
import dev.sluice.cli.console.OutputFile;
import dev.sluice.cli.console.PolicySubcommand;
import dev.sluice.decision.Rulebook;
import dev.sluice.policy.Policy;
import dev.sluice.text.Json;
import dev.sluice.yaml.InvalidFile;
import dev.sluice.yaml.Problem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "test",
    description = "Run a table of users, programs and expected verdicts against the policy.",
    footer = {
      "",
      "A table:",
      "  app: /reports",
      "  cases:",
      "    - {user: ann, program: /Finance/budget, expect: allowed}",
      "    - {user: bob, program: /Finance/budget, expect: refused}",
      "",
      "Example:",
      "  sluice test cases.yaml --junit results.xml"
    })
public final class TestCommand extends PolicySubcommand {
  @Option(
      names = "--junit",
      paramLabel = "FILE",
      description = "Also write the results as JUnit XML.")
  private @Nullable Path junit;

  @Parameters(paramLabel = "FILE", description = "The table, in YAML.")
  private Path table;

  @Override
  public Integer call() throws CannotRun, InvalidFile, IOException {
    Policy read = DirectoryView.of(policy.readWithRules()).policy;
    List<Case> rows = CaseTable.read(table, new Rulebook(read.rules()));
    HandlerLookup handlers = new HandlerLookup(read, err());
    List<Question> questions =
        handlers.resolve(
            rows.stream().map(row -> row.question).collect(Collectors.toList()), err());
    List<Case> cases = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      cases.add(rows.get(i).asking(questions.get(i)));
    }
    long passed = cases.stream().filter(Case::passes).count();
    if (junit != null) {
      OutputFile.write(junit, JUnitXml.of(table, cases), table, policy.file());
    }
    long failed = cases.size() - passed;
    if (json.isWanted()) {
      Json totals = new Json().put("passed", passed).put("failed", failed);
      out().println(totals.put("cases", cases, Case::toJson).putAll(handlers.toJson()));
    } else if (cases.isEmpty()) {
      out().println(table + " has no cases, so it proves nothing");
    } else {
      cases.stream()
          .filter(row -> !row.passes())
          .map(row -> new Problem(table.toString(), row.line, row.name + ": " + row.failure()))
          .forEach(out()::println);
      handlers.print(out());
      out().println(passed + " passed, " + failed + " failed");
    }
    return Exit.of(!cases.isEmpty() && passed == cases.size());
  }
}
