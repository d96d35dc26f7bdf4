package dev.sluice.cli.review;

import dev.sluice.cli.access.HandlerApps;
import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.Exit;
import dev.sluice.cli.console.JsonOption;
import dev.sluice.cli.console.PolicyOption;
import dev.sluice.cli.console.Subcommand;
import dev.sluice.cli.console.Terminal;
import dev.sluice.cli.console.Words;
import dev.sluice.config.NodeSettings;
import dev.sluice.policy.Policy;
import dev.sluice.text.Json;
import dev.sluice.yaml.InvalidFile;
import dev.sluice.yaml.Problem;
import dev.sluice.yaml.Yaml;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    description =
        "Report every mistake in the policy, and warn of rules that are unsafe or have no effect.",
    footer = {"", "Example:", "  sluice check conf/sluice.yaml"})
public final class CheckCommand extends Subcommand {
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
      Policy read = policy.read();
      Path journal = NodeSettings.of(read).audit().directory();
      warnings =
          Warning.about(
              read, HandlerApps.inventoryIfReadable(read, journal, spec.commandLine().getErr()));
      warnings.addAll(SignOnWarnings.aboutKeyFiles(read.rules()));
      warnings.addAll(ApprovalWarnings.about(read.rules(), policy.file()));
      warnings.sort(Comparator.comparingInt(warning -> warning.line));
    } catch (InvalidFile e) {
      errors = e.problems();
    }
    json.print(this::toJson, this::print);
    return Exit.of(errors.isEmpty() && (!strict || warnings.isEmpty()));
  }

  private void print(Terminal out) {
    String file = policy.file().toString();
    errors.forEach(out::println);
    warnings.forEach(w -> out.println(new Problem(file, w.line, "warning: " + w.message)));
    String caveat = warnings.isEmpty() ? "" : ", with " + Words.count(warnings.size(), "warning");
    out.println(file + (errors.isEmpty() ? " is valid" + caveat : " is not valid"));
  }

  private Json toJson() {
    return new Json()
        .put("valid", errors.isEmpty())
        .put(
            "errors",
            errors,
            error ->
                new Json()
                    .put("file", policy.file())
                    .put("line", error.line())
                    .put("message", error.message()))
        .put("warnings", warnings, warning -> warning.toJson(policy.file().toString()));
  }
}
