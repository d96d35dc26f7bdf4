package dev.sluice.cli.console;

import picocli.CommandLine.Mixin;

/** A command that takes {@code --policy}, and answers in JSON too. */
public abstract class PolicySubcommand extends Subcommand {
  @Mixin protected PolicyOption policy;
  @Mixin protected JsonOption json;
}
