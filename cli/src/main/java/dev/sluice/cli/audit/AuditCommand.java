package dev.sluice.cli.audit;

import picocli.CommandLine.Command;

@Command(
    name = "audit",
    description = "Verify, search and export the audit trail, and set up its database.",
    footer = {"", "Example:", "  sluice audit search --user ann --since 1d"},
    subcommands = {
      VerifyCommand.class,
      PublicKeyCommand.class,
      SearchCommand.class,
      ExportCommand.class,
      SetupCommand.class
    })
public final class AuditCommand {}
