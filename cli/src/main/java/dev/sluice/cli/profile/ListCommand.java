package dev.sluice.cli.profile;

import dev.sluice.cli.console.Exit;
import dev.sluice.cli.console.JsonOption;
import dev.sluice.cli.console.Subcommand;
import dev.sluice.framework.Frameworks;
import dev.sluice.text.Json;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "list",
    description = "List the bundled profiles.",
    footer = {"", "Example:", "  sluice profile list"})
final class ListCommand extends Subcommand {
  @Mixin private JsonOption json;

  @Override
  public Integer call() throws IOException, InvalidFile {
    Map<String, String> descriptions = new LinkedHashMap<>();
    for (String name : Frameworks.profiles().bundled()) {
      descriptions.put(name, Frameworks.profiles().describe(name));
    }
    Function<String, Object> entry =
        name -> new Json().put("name", name).put("description", descriptions.get(name));
    json.print(
        () -> new Json().put("profiles", descriptions.keySet(), entry),
        out ->
            descriptions.forEach((name, text) -> out.printf(Locale.ROOT, "%-11s%s%n", name, text)));
    return Exit.YES;
  }
}
