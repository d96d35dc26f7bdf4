package dev.sluice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.cli.approve.ApproveCommand;
import dev.sluice.cli.attach.AttachCommand;
import dev.sluice.cli.audit.AuditCommand;
import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.Exit;
import dev.sluice.cli.console.HelpCommand;
import dev.sluice.cli.demo.DemoCommand;
import dev.sluice.cli.fleet.PolicyCommand;
import dev.sluice.cli.install.DoctorCommand;
import dev.sluice.cli.install.InitCommand;
import dev.sluice.cli.install.InstallCommand;
import dev.sluice.cli.install.SchemaCommand;
import dev.sluice.cli.install.UninstallCommand;
import dev.sluice.cli.ldap.LdapCommand;
import dev.sluice.cli.profile.ProfileCommand;
import dev.sluice.cli.programs.ProgramsCommand;
import dev.sluice.cli.report.ReportCommand;
import dev.sluice.cli.review.CanCommand;
import dev.sluice.cli.review.CheckCommand;
import dev.sluice.cli.review.DiffCommand;
import dev.sluice.cli.review.ExplainCommand;
import dev.sluice.cli.review.TestCommand;
import dev.sluice.cli.review.WhoCommand;
import dev.sluice.cli.sas.SasCommand;
import dev.sluice.cli.status.StatusCommand;
import dev.sluice.cli.suggest.SuggestCommand;
import dev.sluice.host.Release;
import dev.sluice.text.Causes;
import dev.sluice.text.Escapes;
import dev.sluice.yaml.InvalidFile;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code sluice} command. */
@Command(
    name = "sluice",
    description = "Access control and an audit trail for web applications that nobody will change.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    footer = {"", "Exit status: 0 yes, 1 no, 2 could not run.", "", "Example:", "  sluice demo"},
    subcommands = {
      DemoCommand.class,
      InitCommand.class,
      InstallCommand.class,
      DoctorCommand.class,
      StatusCommand.class,
      UninstallCommand.class,
      ApproveCommand.class,
      CheckCommand.class,
      ExplainCommand.class,
      WhoCommand.class,
      CanCommand.class,
      ProgramsCommand.class,
      SuggestCommand.class,
      DiffCommand.class,
      TestCommand.class,
      SchemaCommand.class,
      ProfileCommand.class,
      ReportCommand.class,
      AttachCommand.class,
      AuditCommand.class,
      PolicyCommand.class,
      LdapCommand.class,
      SasCommand.class,
      HelpCommand.class,
    })
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    // Programs read what a command prints, so it is UTF-8 whatever the locale.
    PrintWriter out = writer(FileDescriptor.out, false);
    PrintWriter err = writer(FileDescriptor.err, true);
    try {
      System.exit(run(out, err, args));
    } catch (OutOfMemoryError e) {
      // Left to the JVM, this would exit with 1, which means "no".
      err.println("sluice: out of memory; give Java more, as in: java -Xmx4g -jar sluice.jar");
      System.exit(Exit.COULD_NOT_RUN);
    }
  }

  /** Runs one command and returns its exit status. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    int status =
        new CommandLine(new Main())
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler(Main::misused)
            .setExecutionExceptionHandler(Main::failed)
            .execute(args);
    if (out.checkError()) {
      err.println("sluice: the output could not be written in full");
      status = Exit.COULD_NOT_RUN;
    }
    err.flush();
    return status;
  }

  private static PrintWriter writer(FileDescriptor descriptor, boolean flushLines) {
    OutputStream stream = new FileOutputStream(descriptor);
    return new PrintWriter(new BufferedWriter(new OutputStreamWriter(stream, UTF_8)), flushLines);
  }

  private static int misused(ParameterException mistake, String[] args) {
    CommandLine command = mistake.getCommandLine();
    PrintWriter err = command.getErr();
    err.println("sluice: " + Escapes.terminal(String.valueOf(mistake.getMessage())));
    if (!command.getSubcommands().isEmpty() && !(mistake instanceof UnmatchedArgumentException)) {
      command.usage(err);
    } else {
      UnmatchedArgumentException.printSuggestions(mistake, err);
      err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    }
    return Exit.COULD_NOT_RUN;
  }

  private static int failed(Exception failure, CommandLine command, ParseResult parsed) {
    PrintWriter err = command.getErr();
    command.getOut().flush();
    Throwable cause = failure instanceof UncheckedIOException ? failure.getCause() : failure;
    if (cause instanceof InvalidFile) {
      ((InvalidFile) cause).problems().forEach(err::println);
    } else if (cause instanceof CannotRun || cause instanceof IOException) {
      err.println("sluice: " + Escapes.terminal(Causes.describe(cause)));
    } else {
      err.println("sluice: this is a fault in Sluice, not in what you gave it:");
      failure.printStackTrace(err);
    }
    return Exit.COULD_NOT_RUN;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"sluice " + Release.version() + " (commit " + Release.commit() + ")"};
    }
  }
}
