package dev.sluice.cli.console;

import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that does something. Its call returns the exit status. */
public abstract class Subcommand implements Callable<Integer> {
  @Spec protected CommandSpec spec;

  public final Terminal out() {
    return new Terminal(spec.commandLine().getOut());
  }

  public final Terminal err() {
    return new Terminal(spec.commandLine().getErr());
  }
}
