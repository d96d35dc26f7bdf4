package dev.sluice.cli.console;

import picocli.CommandLine.Option;

/** The {@code --author} option, as a mixin. */
public final class AuthorOption {
  @Option(
      names = "--author",
      paramLabel = "NAME",
      description = "Who is responsible for the change (default: your login).")
  private String name = System.getProperty("user.name", "");

  public String name() {
    return name;
  }
}
