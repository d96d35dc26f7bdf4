package dev.sluice.cli.ldap;

import dev.sluice.cli.console.AuthorOption;
import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.Exit;
import dev.sluice.cli.console.PolicySubcommand;
import dev.sluice.config.NodeSettings;
import dev.sluice.ldap.Changes;
import dev.sluice.ldap.Copy;
import dev.sluice.ldap.CopyStore;
import dev.sluice.policy.Policy;
import dev.sluice.text.Json;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "accept",
    description = {
      "Apply an LDAP sync that this node holds back because it would remove unusually many entries.",
      "The exit status is 1 if none is held back."
    },
    footer = {"", "Example:", "  sluice ldap accept --policy conf/sluice.yaml"})
final class AcceptCommand extends PolicySubcommand {
  @Mixin private AuthorOption author;

  @Override
  public Integer call() throws CannotRun, InvalidFile, IOException {
    Policy read = policy.readWithRules();
    CopyStore store = new CopyStore(NodeSettings.of(read).audit().directory());
    Copy current = store.current();
    Copy accepted = store.accept(author.name());
    List<Changes.Change> changes =
        current == null || accepted == null
            ? Collections.emptyList()
            : new Changes(current, accepted, read.rules().people().directoryGroups()).all();
    if (json.isWanted()) {
      out()
          .println(
              new Json()
                  .put("accepted", accepted != null)
                  .put("hash", accepted == null ? null : accepted.hash())
                  .put("changes", changes, PreviewPrinter::changeToJson));
    } else if (accepted == null) {
      out().println("This node holds nothing back.");
    } else {
      out()
          .println(
              "Accepted "
                  + accepted
                  + ". The node applies this once it has read the directory again:");
      PreviewPrinter.describe(changes, out());
    }
    return Exit.of(accepted != null);
  }
}
