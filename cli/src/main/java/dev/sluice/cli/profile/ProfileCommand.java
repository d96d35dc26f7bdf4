package dev.sluice.cli.profile;

import picocli.CommandLine.Command;

@Command(
    name = "profile",
    description =
        "List and show the bundled profiles: where each kind of application has its names.",
    footer = {"", "Example:", "  sluice profile show birt > ours.yaml"},
    subcommands = {ListCommand.class, ShowCommand.class})
public final class ProfileCommand {}
