package dev.sluice.cli.attach;

import dev.sluice.cli.console.Bundled;
import dev.sluice.cli.console.CannotRun;
import dev.sluice.cli.console.Exit;
import dev.sluice.cli.console.PolicyOption;
import dev.sluice.cli.console.Subcommand;
import dev.sluice.cli.install.NextStart;
import dev.sluice.config.PolicyReader;
import dev.sluice.host.Disk;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Properties;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "attach",
    description = {
      "Guard a running server, until it stops, without a restart.",
      "Run it as the server's own account. Without --policy it takes the server's conf/sluice.yaml."
    },
    footer = {"", "Example:", "  sluice attach 4711 --policy /srv/tomcat/conf/sluice.yaml"})
public final class AttachCommand extends Subcommand {
  /** The agent leaves its account here, after a line that says "ok" or "failed". */
  private static final String REPORT_PROPERTY = "dev.sluice.attach";

  @Mixin private PolicyOption policy;

  @Parameters(paramLabel = "PID", description = "The server's process id.")
  private long pid;

  @Override
  public Integer call() throws CannotRun, InvalidFile, IOException {
    String report;
    String folder;
    try (RunningJvm jvm = RunningJvm.connect(pid)) {
      Path file = policyFile(jvm.properties());
      // A mistake is found here, where it costs the server nothing.
      PolicyReader.read(file);
      jvm.loadAgent(unpackAgent(jvm.properties()), file.toString());
      Properties server = jvm.properties();
      report = server.getProperty(REPORT_PROPERTY, "");
      folder = server.getProperty("catalina.base", server.getProperty("jboss.home.dir"));
    }
    String account = report.substring(report.indexOf('\n') + 1).trim();
    if (!report.startsWith("ok\n")) {
      throw new CannotRun("process " + pid + " runs on, unguarded by this. " + account);
    }
    Stream.of(account.split("\n")).forEach(out()::println);
    boolean installed = folder != null && NextStart.loadsAgent(Paths.get(folder));
    out()
        .println(
            installed
                ? "The agent is installed, so the server's next start loads it too."
                : "This lasts until the server stops. To keep it, run: sluice install --agent");
    return Exit.YES;
  }

  private Path policyFile(Properties server) {
    String base = server.getProperty("catalina.base");
    String conf = base == null ? server.getProperty("jboss.server.config.dir") : base + "/conf";
    if (policy.isGiven() || conf == null) {
      return policy.file().toAbsolutePath();
    }
    Path own = Paths.get(server.getProperty("user.dir")).resolve(conf).resolve("sluice.yaml");
    return Files.exists(own) || !Files.exists(policy.file()) ? own : policy.file().toAbsolutePath();
  }

  /** Into a new folder that only its maker can write. It stays, as the JVM reads it later. */
  private static Path unpackAgent(Properties server) throws IOException {
    Path temporary =
        Paths.get(server.getProperty("user.dir")).resolve(server.getProperty("java.io.tmpdir"));
    Path folder = Files.createTempDirectory(temporary, "sluice-agent-");
    Path jar = Files.write(folder.resolve(Bundled.AGENT.fileName()), Bundled.AGENT.bytes());
    if (Disk.isPosix(folder)) {
      // For when root attaches to a server that runs as someone else.
      Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
      Files.setPosixFilePermissions(jar, PosixFilePermissions.fromString("rw-r--r--"));
    }
    return jar;
  }
}
