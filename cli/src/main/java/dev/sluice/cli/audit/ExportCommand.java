package dev.sluice.cli.audit;

import dev.sluice.audit.export.RecordFormat;
import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.Exit;
import dev.sluice.cli.console.Subcommand;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "export",
    description =
        "Print the records of requests for a SIEM or a spreadsheet. For other records, such as start-ups and policy changes, use search.",
    sortOptions = false,
    footer = {"", "Example:", "  sluice audit export --format ocsf --since 1d > refusals.jsonl"})
final class ExportCommand extends Subcommand {

  @Option(
      names = "--format",
      required = true,
      paramLabel = "ocsf|ecs|csv",
      description = "OCSF 1.8 class 6001 or ECS 8 as JSON Lines, or CSV.")
  private Kind kind;

  @Mixin private Selection selection;

  enum Kind {
    OCSF,
    ECS,
    CSV
  }

  @Override
  public Integer call() throws CannotRun, InvalidFile, IOException {
    Format format = kind == Kind.CSV ? new Csv() : requestsAs(RecordFormat.valueOf(kind.name()));
    selection.print(format, out(), err());
    return Exit.YES;
  }

  private static Format requestsAs(RecordFormat format) {
    return (record, out) -> {
      if (record.event().isAttempt()) {
        out.println(format.format(record));
      }
    };
  }
}
