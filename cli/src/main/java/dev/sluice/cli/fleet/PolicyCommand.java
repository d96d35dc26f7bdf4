package dev.sluice.cli.fleet;

import picocli.CommandLine.Command;

@Command(
    name = "policy",
    description = "Push, list and roll back the rules of a fleet, in PostgreSQL.",
    footer = {"", "Example:", "  sluice policy push rules.yaml --message 'Add the planners'"},
    subcommands = {PushCommand.class, HistoryCommand.class, RollbackCommand.class})
public final class PolicyCommand {}
