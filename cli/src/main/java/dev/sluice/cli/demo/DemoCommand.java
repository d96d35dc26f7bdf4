package dev.sluice.cli.demo;

import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.Exit;
import dev.sluice.cli.console.Subcommand;
import dev.sluice.cli.console.Terminal;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.util.concurrent.CountDownLatch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "demo",
    description = {
      "Start a sample legacy application behind the Valve, on loopback, and show Sluice at work.",
      "Exits with 0 only if every step comes out as it should."
    },
    footer = {"", "Example:", "  sluice demo --serve --port 8080"})
public final class DemoCommand extends Subcommand {
  private static final int HIGHEST_PORT = 65_535;

  @Option(names = "--serve", description = "Keep running afterwards, with pages to try it on.")
  private boolean serve;

  @Option(names = "--port", paramLabel = "PORT", description = "Default: any that is free.")
  private int port;

  @Override
  public Integer call() throws CannotRun, IOException, InterruptedException {
    if (port < 0 || port > HIGHEST_PORT) {
      throw new CannotRun("--port must be between 0 and " + HIGHEST_PORT);
    }
    Terminal out = new Terminal(new PrintWriter(out(), true));
    try (Workspace workspace = new Workspace();
        DemoServer server = new DemoServer(workspace)) {
      // An interrupted demo has no other way to remove its files.
      Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(server, workspace)));
      URI home = server.start(port);
      boolean passed = new Tour(home, workspace, out).run();
      if (passed && serve) {
        workspace.setAnnAsPlanner(true);
        out.println();
        out.println("Policy: " + workspace.policyFile().toString());
        out.println("Open " + home + " to try it yourself. Ctrl-C stops it.");
        new CountDownLatch(1).await();
      }
      return Exit.of(passed);
    }
  }

  private static void stop(DemoServer server, Workspace workspace) {
    server.close();
    workspace.close();
  }
}
