package dev.sluice.cli.ldap;

import picocli.CommandLine.Command;

@Command(
    name = "ldap",
    description = "Work with the directory that people and groups come from.",
    footer = {"", "Example:", "  sluice ldap check"},
    subcommands = {PreviewCommand.class, AcceptCommand.class})
public final class LdapCommand {}
