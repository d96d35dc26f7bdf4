package dev.sluice.cli.sas;

import picocli.CommandLine.Command;

@Command(
    name = "sas",
    description = "Import a SAS site's permissions, or write the guard for its server.",
    footer = {"", "Example:", "  sluice sas init-program --policy conf/sluice.yaml > sluice.sas"},
    subcommands = {ImportCommand.class, InitProgramCommand.class})
public final class SasCommand {}
