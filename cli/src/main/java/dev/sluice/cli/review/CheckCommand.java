package dev.sluice.cli.review;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.Exit;
import dev.sluice.cli.console.JsonOption;
import dev.sluice.cli.console.PolicyOption;
import dev.sluice.cli.console.Words;
import dev.sluice.text.Escapes;
import dev.sluice.yaml.InvalidFile;
import dev.sluice.yaml.Problem;
import dev.sluice.yaml.Yaml;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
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

/** {@code sluice check}. */
@Command(
    name = "check",
    description =
        "Report every mistake in the policy, and warn of rules that are unsafe or have no effect.",
    footer = {"", "Example:", "  sluice check conf/sluice.yaml"})
public final class CheckCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private PolicyOption policy;
  @Mixin private JsonOption json;

  @Option(names = "--strict", description = "Exit with 1 on a warning too.")
  private boolean strict;

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "The policy, in place of --policy.")
  private @Nullable Path argument;

  private List<Problem> errors = Collections.emptyList();
  private List<Warning> warnings = Collections.emptyList();

  @Override
  public Integer call() throws CannotRun, IOException {
    policy.orArgument(argument);
    try {
      if (Files.isRegularFile(policy.file()) && Files.isReadable(policy.file())) {
        Yaml.requireRoomToReview(policy.file());
      }
      warnings = Warning.about(policy.read());
    } catch (InvalidFile e) {
      errors = e.problems();
    }
    PrintWriter out = spec.commandLine().getOut();
    json.print(out, this::writeJson, this::print);
    return Exit.of(errors.isEmpty() && (!strict || warnings.isEmpty()));
  }

  private void print(PrintWriter out) {
    String file = policy.file().toString();
    errors.forEach(out::println);
    warnings.forEach(w -> out.println(new Problem(file, w.line, "warning: " + w.message)));
    String caveat = warnings.isEmpty() ? "" : ", with " + Words.count(warnings.size(), "warning");
    out.println(
        Escapes.terminal(file) + (errors.isEmpty() ? " is valid" + caveat : " is not valid"));
  }

  private void writeJson(JsonGenerator fields) throws IOException {
    fields.writeBooleanField("valid", errors.isEmpty());
    JsonOption.writeObjects(
        fields, "errors", errors, error -> writePlaced(fields, error.line(), error.message()));
    JsonOption.writeObjects(
        fields,
        "warnings",
        warnings,
        warning -> {
          fields.writeStringField("kind", warning.kind.label());
          writePlaced(fields, warning.line, warning.message);
        });
  }

  private void writePlaced(JsonGenerator fields, int line, String message) throws IOException {
    fields.writeStringField("file", policy.file().toString());
    fields.writeNumberField("line", line);
    fields.writeStringField("message", message);
  }
}
