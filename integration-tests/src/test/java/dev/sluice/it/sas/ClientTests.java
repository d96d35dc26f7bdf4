package dev.sluice.it.sas;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.it.harness.Tools;
import dev.sluice.testing.Await;
import dev.sluice.testing.server.Built;
import dev.sluice.testing.server.Disk;
import java.net.URI;
import java.nio.file.Path;

/** The tests in {@code sas-clients}, which need Node and Chromium. */
public final class ClientTests {
  private final Path folder;
  private final Path node;
  private final Path chromium;

  /**
   * Skips the calling test if something is missing, unless {@code -Dsluice.requireClients} is set.
   */
  public ClientTests() {
    node = Tools.find("Node", "node");
    chromium = Tools.chromium();
    folder = Tools.nodePackages("sas-clients");
  }

  /** Runs one file against a server whose policy is the demo's. */
  public void run(String file, URI server, Path policy) {
    Path log = Built.scratch(file).resolve("report.tap");
    ProcessBuilder builder =
        new ProcessBuilder(node.toString(), "--test-reporter=tap", file)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().put("SLUICE_URL", server.toString());
    builder.environment().put("SLUICE_POLICY", policy.toString());
    builder.environment().put("CHROMIUM", chromium.toString());
    Process process = Disk.call(builder::start);
    try {
      Await.until(file + " ends; see " + log, () -> !process.isAlive());
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    assertThat(Disk.read(log)).containsPattern("# pass [1-9]").contains("# fail 0", "# skipped 0");
    assertThat(process.exitValue()).as(Disk.read(log)).isZero();
  }
}
