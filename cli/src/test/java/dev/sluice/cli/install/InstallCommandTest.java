package dev.sluice.cli.install;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.cli.Run;
import dev.sluice.cli.console.CannotRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Node;

class InstallCommandTest {
  private Base base;

  @BeforeEach
  void makeBase(@TempDir Path folder) throws IOException {
    base = Base.in(folder.resolve("my tomcat"));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,LF",
    "UTF-8,CRLF",
    "ISO-8859-1,LF",
    "UTF-16,CRLF",
    "x-UTF-16LE-BOM,LF",
    "UTF-8,none"
  })
  void addsOneLineAndUninstallRestoresEveryByte(String encoding, String lineEnds) throws Exception {
    String declared = encoding.contains("UTF-16") ? "UTF-16" : encoding;
    String xml =
        Base.SERVER_XML
            .replace("?>", " encoding='" + declared + "'?>")
            .replace("\n", Map.of("LF", "\n", "CRLF", "\r\n", "none", " ").get(lineEnds));
    Path serverXml = Files.write(base.file("conf/server.xml"), xml.getBytes(encoding));
    FileChanges.setMode(serverXml, "rw-r-----");
    Map<String, String> before = base.snapshot();

    assertThat(base.sluice("install").status()).isZero();

    Node valve =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(serverXml.toFile())
            .getElementsByTagName("Valve")
            .item(0);
    assertThat(valve.getParentNode().getNodeName()).isEqualTo("Engine");
    assertThat(modeOf("conf/server.xml")).isEqualTo("rw-r-----");
    assertThat(modeOf("conf/sluice.yaml")).isEqualTo("rw-r-----");
    assertThat(modeOf("conf/sluice.key")).isEqualTo("rw-------");

    assertThat(base.sluice("uninstall").status()).isZero();
    assertThat(base.snapshot())
        .containsAllEntriesOf(before)
        .hasSize(before.size() + 2)
        .containsKeys("conf/sluice.yaml", "conf/sluice.key");
  }

  @Test
  void aDryRunChangesNothingAndASecondRunOnlyUpgrades() throws IOException {
    Map<String, String> before = base.snapshot();
    assertThat(base.sluice("install", "--dry-run").out()).contains("SluiceValve", "dry run");
    assertThat(base.snapshot()).isEqualTo(before);

    base.sluice("install");
    base.write("conf/sluice.yaml", "version: 1\napps: {}\n");
    Map<String, String> installed = base.snapshot();
    assertThat(base.sluice("install").out()).contains("Nothing to change.");
    base.write("lib/sluice-valve.jar", "an older release");
    assertThat(base.sluice("install").out()).contains("replace lib/sluice-valve.jar");
    assertThat(base.sluice("uninstall", "--dry-run").status()).isZero();
    assertThat(base.snapshot()).isEqualTo(installed);
  }

  @Test
  void uninstallKeepsEditsMadeSince() throws IOException {
    base.sluice("install");
    base.write(
        "conf/server.xml", Files.readString(base.file("conf/server.xml")).replace("ours", "yours"));

    base.sluice("uninstall");

    assertThat(base.file("conf/server.xml"))
        .content(UTF_8)
        .isEqualTo(Base.SERVER_XML.replace("ours", "yours"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "conf/sluice.yaml|version: 1|needs \"apps\"",
        "conf/server.xml|<Server/>|has no <Engine>"
      })
  void whatWouldStopTomcatStopsTheInstallationUntouched(String file, String text, String message)
      throws IOException {
    base.write(file, text);
    Map<String, String> before = base.snapshot();

    Run run = base.sluice("install");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(base.snapshot()).isEqualTo(before);
  }

  @Test
  void aValveAddedByHandIsNeitherDoubledNorLeftWithoutItsJar() throws IOException {
    base.write(
        "conf/Catalina/localhost/app.xml",
        "<Context>" + ServerXml.valveLine("conf/e&.yaml") + "</Context>");

    base.sluice("install");

    assertThat(base.file("conf/server.xml")).content(UTF_8).isEqualTo(Base.SERVER_XML);
    assertThat(base.file("conf/e&.yaml")).exists();
    assertThat(base.sluice("uninstall").err()).contains("app.xml", "by hand");
    assertThat(base.file("lib/sluice-valve.jar")).exists();
  }

  @Test
  void noNewKeyIsMadeForAJournalThatHasOneElsewhere() throws IOException {
    base.write("logs/sluice/old.jsonl", "");

    assertThat(base.sluice("install").status()).isZero();
    assertThat(base.file("conf/sluice.key")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "absent",
        "",
        "CATALINA_OPTS=-Xmx1g",
        "CATALINA_OPTS=-Xmx1g\n",
        "#!/bin/sh\nCATALINA_OPTS=-Xmx1g\n[ -d / ] && return\nCATALINA_OPTS=late\n",
        "CATALINA_OPTS=-Xmx1g; return 0"
      })
  void theAgentReachesJavaAsOneArgumentAndLeavesNoTrace(String script) throws Exception {
    base.write("home/bin/setenv.sh", "CATALINA_OPTS=-Xmx1g");
    if (!script.equals("absent")) {
      base.write("bin/setenv.sh", script);
    }
    Map<String, String> before = base.snapshot();

    base.sluice("install", "--agent");

    String agent =
        "-javaagent:" + base.file("bin/sluice-agent.jar") + "=" + base.file("conf/sluice.yaml");
    assertThat(optionsAsCatalinaReadsThem())
        .isEqualTo(script.isEmpty() ? List.of(agent) : List.of("-Xmx1g", agent));
    assertThat(base.sluice("install").out()).contains("Nothing to change.");
    base.sluice("uninstall");
    assertThat(base.snapshot()).containsAllEntriesOf(before).hasSize(before.size() + 2);
  }

  @Test
  void theWindowsScriptIsRestoredToo() throws CannotRun {
    byte[] original = "set A=1\r\nset B=2".getBytes(UTF_8);
    Path jar = Path.of("/my tomcat/sluice-agent.jar");

    ConfigText edited =
        new ConfigText(
            StartScript.WINDOWS.withAgent(
                new ConfigText(original), Path.of("setenv.bat"), jar, Path.of("/p.yaml")));

    assertThat(AgentLine.in(edited))
        .extracting("jar", "policy", "isOwn")
        .containsExactly(jar.toString(), "/p.yaml", true);
    assertThat(StartScript.WINDOWS.withoutAgent(edited)).isEqualTo(original);
  }

  private List<String> optionsAsCatalinaReadsThem() throws IOException {
    ProcessBuilder shell =
        new ProcessBuilder(
            "sh",
            "-c",
            ". \"$CATALINA_BASE/bin/setenv.sh\"; eval printf '%s\\\\n' \"$CATALINA_OPTS\"");
    shell.environment().remove("CATALINA_OPTS");
    shell.environment().put("CATALINA_BASE", base.folder().toString());
    shell.environment().put("CATALINA_HOME", base.file("home").toString());
    return new String(shell.start().getInputStream().readAllBytes(), UTF_8).lines().toList();
  }

  private String modeOf(String file) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(base.file(file)));
  }
}
