package dev.sluice.cli.fleet;

import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.Subcommand;
import dev.sluice.yaml.InvalidFile;
import dev.sluice.yaml.Problems;
import dev.sluice.yaml.Yaml;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "push",
    description =
        "Validate rules, show who gains and loses, and store them as the newest revision, which every node with \"rules: postgres\" applies within a second.",
    footer = {
      "",
      "Examples:",
      "  sluice policy push rules.yaml --dry-run",
      "  sluice policy push rules.yaml --db-user ada -m 'Add the planners'"
    })
final class PushCommand extends Subcommand {
  @Mixin private Publisher publisher;

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "The rules, written as a policy (default: the policy itself).")
  private @Nullable Path rules;

  @Override
  public Integer call() throws CannotRun, InvalidFile, IOException {
    Path file = rules != null ? rules : publisher.policyFile();
    String text;
    try {
      text = Yaml.decode(Yaml.bytesOf(file), new Problems(file.toString()));
    } catch (InvalidFile e) {
      return Publisher.refuse(e, this);
    }
    return publisher.publish(text, file.toString(), 0, this);
  }
}
