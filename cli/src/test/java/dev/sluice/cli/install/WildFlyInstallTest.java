package dev.sluice.cli.install;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.cli.Run;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WildFlyInstallTest {
  private static final String CONFIGURATION = "standalone/configuration/standalone.xml";
  private static final String POLICY = "standalone/configuration/sluice.yaml";
  private static final String SERVER =
      """
      <server><profile><subsystem xmlns="urn:jboss:domain:undertow:14.0"/></profile><deployments>
        <deployment name="m-1.2.war" runtime-name="managed.war"><content sha1="abcdef"/></deployment>
        <deployment name="off.war" enabled="false"><content sha1="abcdef"/></deployment>
      </deployments></server>
      """;

  private Base home;

  @BeforeEach
  void makeHome(@TempDir Path folder) throws IOException {
    home = new Base(folder.resolve("my wildfly"));
    home.write("jboss-modules.jar", "");
    home.write("bin/standalone.conf", "JAVA_OPTS=-Xmx1g\n");
    home.write(CONFIGURATION, SERVER);
    home.write("standalone/deployments/app.war/run.jsp", "request.getParameter(\"report\")");
  }

  @ParameterizedTest
  @ValueSource(strings = {"JAVA_OPTS=-Xmx1g\n", "JAVA_OPTS=-Xmx1g # caf\u00e9", ""})
  void theScriptPassesTheAgentOnAndUninstallRestoresEveryByte(String script) throws Exception {
    home.write("bin/standalone.conf", script);
    Map<String, String> before = home.snapshot();

    assertThat(home.sluice("install").status()).isZero();
    assertThat(home.sluice("install").out()).contains("Nothing to change.");

    assertThat(javaOptions()).contains(agentOption());

    assertThat(home.sluice("uninstall").status()).isZero();
    Map<String, String> after = home.snapshot();
    assertThat(after.remove(POLICY)).isNotNull();
    assertThat(after.remove("standalone/configuration/sluice.key")).isNotNull();
    assertThat(after).isEqualTo(before);
  }

  @Test
  void theFirstPolicyHasEachApplicationAtItsContextRoot() throws Exception {
    byte[] plain = zip(Map.of("index.html", new byte[0]));
    byte[] renamed =
        zip(
            Map.of(
                "WEB-INF/jboss-web.xml",
                bytes(
                    "<!-- <context-root>no</context-root> --><context-root>own/</context-root>")));
    String modules =
        "<web><web-uri>a.war</web-uri><context-root>/listed</context-root></web><web><web-uri>b.war</web-uri></web>";
    byte[] runner = zip(Map.of("a.jsp", bytes("request.getParameter(\"script\")")));
    Files.write(home.file("standalone/deployments/ROOT.war"), plain);
    Files.write(home.file("standalone/deployments/renamed.war"), renamed);
    Files.write(
        home.file("standalone/deployments/one.ear"),
        zip(
            Map.of(
                "META-INF/application.xml",
                bytes(modules),
                "a.war",
                runner,
                "b.war",
                plain,
                "unlisted.war",
                plain)));
    Files.write(home.file("standalone/deployments/two.ear"), zip(Map.of("c.war", plain)));
    home.write("standalone/deployments/damaged.ear", "no archive");
    Files.write(home.write("standalone/data/content/ab/cdef/content", ""), plain);

    Run init = home.sluice("init", "--json", "--policy", home.file(POLICY));

    assertThat(init.json().get("apps"))
        .map(JsonNode::asText)
        .containsExactly("/", "/app", "/b", "/c", "/listed", "/managed", "/own");
    assertThat(home.file(POLICY))
        .content()
        .contains("parameters: [script]", "directory: ../log/sluice");
  }

  @ParameterizedTest
  @CsvSource({
    "bin/standalone.conf,only standalone mode",
    CONFIGURATION + ",only standalone mode",
    ",no Undertow subsystem"
  })
  void aServerThatIsNotSupportedIsLeftAsItWas(String missing, String cause) throws Exception {
    home.write(CONFIGURATION, SERVER.replace("undertow", "web"));
    if (missing != null) {
      Files.delete(home.file(missing));
    }
    Map<String, String> before = home.snapshot();

    Run install = home.sluice("install");

    assertThat(install.status()).isEqualTo(2);
    assertThat(install.err()).contains(cause, "nothing was changed");
    assertThat(home.snapshot()).isEqualTo(before);
  }

  @Test
  void doctorFindsAMissingAgentJarOrApplication() throws Exception {
    assertDoctor(1, "the agent is not in bin/standalone.conf, so nothing is guarded");
    home.sluice("install");
    assertDoctor(0, "the agent is installed", "/app is set to observe");
    assertThat(Run.sluice("doctor", "--policy", home.file(POLICY)).out())
        .contains("the agent is installed");
    home.write(POLICY, Files.readString(home.file(POLICY)).replace("/app:", "/apq:"));
    assertDoctor(1, "did you mean /app?");
    Files.delete(home.file("bin/sluice-agent.jar"));
    assertDoctor(1, "bin/sluice-agent.jar is missing");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      JAVA_OPTS="-Xms64m -Xmx1g"                               | true
      export JAVA_OPTS=-Xmx1g                                  | true
      JAVA_OPTS="$JAVA_OPTS_EXTRA"                             | true
      JAVA_OPTS="-Xmx1g ${JAVA_OPTS}"                          | false
      JAVA_OPTS="-Xmx1g\\n $JAVA_OPTS"                         | false
      if [ -z "$JAVA_OPTS" ]; then\\n  JAVA_OPTS=-Xmx1g\\nfi   | false
      MY_JAVA_OPTS=-Xmx1g                                      | false
      """)
  void aLaterLineThatDropsTheAgentIsFoundAndOvertaken(String line, boolean drops) throws Exception {
    home.sluice("install");
    Path conf = home.file("bin/standalone.conf");
    String added = line.replace("\\n", "\n") + "\n";
    Files.writeString(conf, added, StandardOpenOption.APPEND);
    assertThat(javaOptions().contains(agentOption())).isEqualTo(!drops);

    assertDoctor(drops ? 1 : 0, drops ? "sets JAVA_OPTS again" : "the agent is installed");
    home.sluice("install");

    assertThat(javaOptions()).containsOnlyOnce(agentOption());
    assertDoctor(0, "the agent is installed");
    home.sluice("uninstall");
    assertThat(conf).hasContent("JAVA_OPTS=-Xmx1g\n" + added);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mv", "cp -a"})
  void aFolderThatWasMovedOrCopiedGetsALineOfItsOwn(String command) throws Exception {
    home.sluice("install");
    Path former = home.folder();
    home = new Base(former.resolveSibling("other"));
    shell(command + " \"$0\" \"$1\"", former, home.folder());

    assertDoctor(1, "starts the agent of " + former, POLICY + " is valid");
    assertThat(home.sluice("install").status()).isZero();

    assertThat(javaOptions()).containsExactly("-Xmx1g", agentOption());
    assertDoctor(0, "the agent is installed");
  }

  @Test
  void aLinkToTheFolderIsNoMove() throws Exception {
    home.sluice("install");
    home = new Base(Files.createSymbolicLink(home.folder().resolveSibling("link"), home.folder()));
    assertDoctor(0, "the agent is installed");
  }

  @Test
  void aFolderInsideTheServerLeadsToTheRightOne() {
    Run install = Run.sluice("install", home.file("standalone"));
    assertThat(install.status()).isEqualTo(2);
    assertThat(install.err()).contains("name its folder, " + home.folder());
  }

  private String agentOption() {
    return "-javaagent:" + home.file("bin/sluice-agent.jar") + "=" + home.file(POLICY);
  }

  /** As standalone.sh reads them. */
  private List<String> javaOptions() throws IOException {
    return shell(". \"$0\"; eval printf '%s\\\\n' $JAVA_OPTS", home.file("bin/standalone.conf"));
  }

  private static List<String> shell(String script, Path... arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of("sh", "-c", script));
    Stream.of(arguments).map(Path::toString).forEach(command::add);
    Process shell = new ProcessBuilder(command).start();
    return new String(shell.getInputStream().readAllBytes(), UTF_8).lines().toList();
  }

  private void assertDoctor(int status, String... texts) {
    Run doctor = home.sluice("doctor");
    assertThat(doctor.out()).contains(texts);
    assertThat(doctor.status()).as("%s", doctor).isEqualTo(status);
  }

  private static byte[] bytes(String text) {
    return text.getBytes(UTF_8);
  }

  private static byte[] zip(Map<String, byte[]> files) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        zip.putNextEntry(new ZipEntry(file.getKey()));
        zip.write(file.getValue());
      }
    }
    return bytes.toByteArray();
  }
}
