package dev.sluice.cli.install;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.audit.AuditTrail;
import dev.sluice.audit.journal.AuditSettings;
import dev.sluice.cli.Run;
import dev.sluice.cli.Workspace;
import dev.sluice.event.Event;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DoctorCommandTest {
  private static final String POLICY =
      "version: 1\naudit: {directory: journal}\napps: {/app: {parameters: [p], roots: [/A]}}\n";

  private static final String VALVE =
      "<Valve className='dev.sluice.tomcat.SluiceValve' policy='conf/sluice.yaml'/>";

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

  @Test
  void theSigningKeysWereLost() throws IOException {
    Workspace conf = new Workspace(base.file("conf"));
    conf.record();
    Files.delete(conf.journal().resolve("signing.1"));
    Files.delete(conf.journal().resolve("signing.2"));
    conf.record();
    String key = base.sluice("doctor").out().replaceAll("(?s).*new public key (\\w+).*", "$1");

    assertProblem("signing", "sluice audit public-key");
    assertThat(Run.sluice("audit", "public-key", "--directory", conf.journal()).out())
        .contains("Key " + key);
    assertThat(base.sluice("doctor", "--since", "2999-01-01").status()).isZero();
  }

  @Test
  void aServerThatIsNotRunningIsANoteAndNothingIsSaidToBeEnforced() {
    assertThat(base.sluice("doctor").out())
        .contains(
            "/app is set to enforce",
            "note     Sluice has not been seen to start",
            "only its files were checked")
        .doesNotContain("is enforced");
  }

  @Test
  void aSecondHostHasNoValve() throws IOException {
    base.write(
        "conf/server.xml",
        "<Server><Engine><Host name='a'>" + VALVE + "</Host><Host name='b'/></Engine></Server>");
    assertProblem("app", "each <Engine>");
    assertThat(base.sluice("doctor").out())
        .contains("no Valve guards /app on the Host b")
        .doesNotContain("set to enforce");

    base.write("webapps/app/META-INF/context.xml", "<Context>" + VALVE + "</Context>");
    assertThat(base.sluice("doctor").status()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "policy='conf/second.yaml' | version: 1             | policy    | second.yaml",
        "policy='conf/absent.yaml' | version: 1             | policy    | sluice install",
        "polcy='conf/second.yaml'  | version: 1             | installed | add policy=",
        "policy='conf/second.yaml' | {version: 1, apps: {}, audit: {directory: journal}} | journal | its own audit.directory"
      })
  void aSecondValveWouldStopTomcat(String attribute, String policy, String check, String remedy)
      throws IOException {
    base.write("conf/second.yaml", policy);
    String second = VALVE.replace("policy='conf/sluice.yaml'", attribute);
    base.write(
        "conf/server.xml",
        "<Server><Engine>" + VALVE + "<Host name='a'>" + second + "</Host></Engine></Server>");
    assertProblem(check, remedy);
  }

  @Test
  void anEarlierReleaseStartedAndLeftNoStatus() throws IOException {
    try (AuditTrail started =
        AuditTrail.open(
            AuditSettings.builder(base.file("conf/journal"), base.file("conf/sluice.key"))
                .slf4j(false)
                .build(),
            List.of())) {
      assertProblem("running", "restart the server");
    }
    assertThat(base.sluice("doctor").status()).isZero();
  }

  @Test
  void aMountedKeyMayBeReadButNotChangedByOthers() throws IOException {
    base.write(
        "conf/sluice.yaml",
        POLICY.replace("journal}", "journal, key-file: {path: sluice.key, mounted: true}}"));
    FileChanges.setMode(base.file("conf/sluice.key"), "r--r--r--");
    assertThat(base.sluice("doctor").status()).isZero();

    FileChanges.setMode(base.file("conf/sluice.key"), "rw-rw-rw-");
    assertProblem("secret", "read-only");
  }

  @Test
  void anotherServerIsKnownByItsPolicyAlone() throws IOException {
    Files.delete(base.file("conf/server.xml"));

    for (Run run :
        List.of(
            base.sluice("doctor"),
            Run.sluice("doctor", "--policy", base.file("conf/sluice.yaml")))) {
      assertThat(run.status()).isZero();
      assertThat(run.out())
          .contains("is valid", "the key is private", "only its files")
          .doesNotContain("Valve");
    }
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
