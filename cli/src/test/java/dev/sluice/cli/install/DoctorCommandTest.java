package dev.sluice.cli.install;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.audit.record.Event;
import dev.sluice.cli.Run;
import dev.sluice.cli.Workspace;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DoctorCommandTest {
  private static final String POLICY =
      "version: 1\naudit: {directory: journal}\napps: {/app: {parameters: [p], roots: [/A]}}\n";

  private Base base;

  @BeforeEach
  void install(@TempDir Path folder) throws IOException {
    base = Base.in(folder);
    base.write("conf/sluice.yaml", POLICY);
    base.sluice("install");
    assertThat(base.sluice("doctor").status()).isZero();
  }

  @Test
  void theValveIsMissing() throws IOException {
    base.write("conf/server.xml", Base.SERVER_XML);
    assertProblem("installed", "sluice install");
  }

  @Test
  void theJarIsMissing() throws IOException {
    Files.delete(base.file("lib/sluice-valve.jar"));
    assertProblem("jar", "sluice install");
  }

  @Test
  void thePolicyIsInvalid() throws IOException {
    base.write("conf/sluice.yaml", "version: 1");
    assertProblem("policy", "sluice check");
  }

  @Test
  void anAppIsNotDeployed() throws IOException {
    base.write("conf/sluice.yaml", POLICY.replace("/app", "/App"));
    assertProblem("app", "did you mean /app?");
  }

  @Test
  void othersCanReadTheKeyUntilInstallMendsIt() throws IOException {
    FileChanges.setMode(base.file("conf/sluice.key"), "rw-r-----");
    assertProblem("secret", "chmod 600");

    base.sluice("install");
    assertThat(base.sluice("doctor").status()).isZero();
  }

  @Test
  void aProtectedFileNeedsTheAgentAndAPrivateMode() throws IOException {
    Path creds = base.write("conf/creds", "");
    base.write("conf/sluice.yaml", POLICY + "agent: {files: [{path: creds, roots: [/A]}]}");
    FileChanges.setMode(creds, "rw-------");
    assertProblem("agent", "--agent");

    base.sluice("install", "--agent");
    FileChanges.setMode(creds, "rw-r--r--");
    assertProblem("protected", "chmod go-rwx");
  }

  @Test
  void theJournalCannotBeWritten() throws IOException {
    Files.delete(base.file("conf/journal"));
    base.write("conf/journal", "");
    assertProblem("journal", "audit.directory");
  }

  @Test
  void theDatabaseIsUnreachable() throws IOException {
    int closedPort;
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      closedPort = socket.getLocalPort();
    }
    base.write(
        "conf/sluice.yaml",
        POLICY + "postgres: {url: 'jdbc:postgresql://127.0.0.1:" + closedPort + "/x'}");
    assertProblem("database", "check that it is up");
  }

  @Test
  void thereAreUncheckedRecords() throws IOException {
    new Workspace(base.file("conf")).record(Event.of(Event.UNCHECKED).app("/app").program("/A/b"));
    assertProblem("unchecked", "agent.entrypoints");

    assertThat(base.sluice("doctor", "--since", "2999-01-01").status()).isZero();
  }

  private void assertProblem(String check, String mend) throws IOException {
    Run run = base.sluice("doctor", "--json");

    assertThat(run.status()).isEqualTo(1);
    assertThat(
            run.json()
                .get("findings")
                .valueStream()
                .filter(f -> f.get("level").asText().equals("problem")))
        .singleElement()
        .satisfies(
            problem -> {
              assertThat(problem.get("check").asText()).isEqualTo(check);
              assertThat(problem.get("mend").asText()).contains(mend);
            });
  }
}
