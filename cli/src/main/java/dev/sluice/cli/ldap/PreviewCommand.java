package dev.sluice.cli.ldap;

import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.Exit;
import dev.sluice.cli.console.PolicySubcommand;
import dev.sluice.cli.install.AccountOption;
import dev.sluice.config.NodeSettings;
import dev.sluice.host.SecretFile;
import dev.sluice.ldap.LdapQuery;
import dev.sluice.ldap.LdapSettings;
import dev.sluice.policy.Policy;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "check",
    description = {
      "Read each server as the node would, and show what would change. Nothing is written.",
      "The exit status is 1 if a server cannot be read, or the copy would be held back."
    },
    footer = {"", "Example:", "  sluice ldap check --policy conf/sluice.yaml"})
final class PreviewCommand extends PolicySubcommand {
  @Mixin private AccountOption account;

  @Override
  public Integer call() throws CannotRun, InvalidFile, IOException {
    Policy read = policy.readWithRules();
    LdapSettings settings = NodeSettings.of(read).ldap();
    if (settings == null) {
      throw new CannotRun(policy.file() + " names no directory; add ldap: {url: ..., base: ...}");
    }
    Preview preview = new Preview(read, new LdapQuery(settings, read.rules()));
    SecretFile password = settings.password();
    Path journal = NodeSettings.of(read).audit().directory();
    String why =
        password == null ? null : account.whyUnreadable(password.path(), journal, policy.file());
    if (why != null) {
      preview.obstruct(why + ", so the server cannot sign in to the directory");
    }
    PreviewPrinter printer = new PreviewPrinter(preview);
    json.print(printer::toJson, printer::print);
    return Exit.of(preview.isSound());
  }
}
