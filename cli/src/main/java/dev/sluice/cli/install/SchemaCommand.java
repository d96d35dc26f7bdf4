package dev.sluice.cli.install;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.cli.console.Bundled;
import dev.sluice.cli.console.Exit;
import dev.sluice.cli.console.Subcommand;
import java.io.IOException;
import picocli.CommandLine.Command;

@Command(
    name = "schema",
    description = "Print the policy's JSON Schema, for an editor to complete and check it with.",
    footer = {"", "Example:", "  sluice schema > sluice.schema.json"})
public final class SchemaCommand extends Subcommand {

  @Override
  public Integer call() throws IOException {
    out().print(new String(Bundled.SCHEMA.bytes(), UTF_8));
    return Exit.YES;
  }
}
