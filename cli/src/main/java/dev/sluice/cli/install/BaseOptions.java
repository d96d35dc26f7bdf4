package dev.sluice.cli.install;

import dev.sluice.cli.console.CannotRun;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The server that a command is about, as a mixin. */
final class BaseOptions {
  @Parameters(
      paramLabel = "SERVER",
      description =
          "Tomcat's CATALINA_BASE, which holds conf/server.xml, or WildFly's home, which holds jboss-modules.jar.")
  private Path folder;

  @Option(
      names = "--policy",
      paramLabel = "FILE",
      description =
          "The policy (default: the one that the server uses, or sluice.yaml in its configuration folder).")
  private @Nullable Path policy;

  ServerFolder base() throws CannotRun, IOException {
    return ServerFolder.at(folder);
  }

  Path policyOf(ServerFolder base) throws CannotRun, IOException {
    return base.policy(policy);
  }
}
