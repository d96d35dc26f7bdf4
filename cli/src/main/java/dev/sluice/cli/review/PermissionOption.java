package dev.sluice.cli.review;

import dev.sluice.policy.Permission;
import picocli.CommandLine.Option;

/** The {@code --write} option, as a mixin. */
final class PermissionOption {
  @Option(names = "--write", description = "Ask about changing a program instead of running it.")
  private boolean write;

  boolean isGiven() {
    return write;
  }

  Permission get() {
    return write ? Permission.WRITE : Permission.READ;
  }

  /** For sentences. */
  String verb() {
    return write ? "change" : "run";
  }
}
