package dev.sluice.cli.install;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Servers on which the usual edit would succeed and guard nothing. */
class OtherLayoutsTest {
  private static final String HOST = "<Host name=\"localhost\" appBase=\"webapps\"></Host>";

  @TempDir private Path root;
  private Base base;

  @BeforeEach
  void makeBase() throws IOException {
    base = Base.in(root.resolve("tomcat"));
  }

  @Test
  void redHatsServiceGetsTheAgentAndItsOtherInstancesDoNot() throws IOException {
    layOutAsRedHat(base);
    Map<String, String> before = base.snapshot();

    assertThat(base.sluice("install", "--agent").status()).isZero();

    assertThat(optionsOfRedHatsInstance(""))
        .isEqualTo(
            "-Xmx1g -javaagent:"
                + base.file("bin/sluice-agent.jar")
                + "="
                + base.file("conf/sluice.yaml"));
    assertThat(optionsOfRedHatsInstance("other")).isEqualTo("-Xmx1g");
    assertThat(base.sluice("doctor").out()).contains("the agent is installed");
    base.sluice("uninstall");
    assertThat(base.snapshot()).containsAllEntriesOf(before).hasSize(before.size() + 2);
  }

  @Test
  void aLineThatRedHatNeverReadsIsAProblemUnlessTheSiteHasItRead() throws IOException {
    base.sluice("install", "--agent");
    layOutAsRedHat(base);

    assertThat(base.sluice("doctor").out())
        .containsPattern("problem +Red Hat's service does not read");
    assertThat(base.sluice("install").err()).contains("sluice uninstall");

    base.write("conf/conf.d/site.conf", ". $CATALINA_BASE/bin/setenv.sh\n");
    assertThat(base.sluice("install").out()).contains("Nothing to change.");
  }

  @Test
  void redHatsNamedInstanceIsToldWhereItsOptionGoes() throws IOException {
    Base named = Base.in(root.resolve("var/lib/tomcats/shop"));
    Map<String, String> before = named.snapshot();

    Run run = named.sluice("install", "--agent");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("/etc/sysconfig/tomcat@shop");
    assertThat(named.snapshot()).isEqualTo(before);
    assertThat(named.sluice("install").status()).isZero();
  }

  @Test
  void aReturnThatIsAddedLaterIsAProblemThatInstallMends() throws IOException {
    base.write("bin/setenv.sh", "heap() {\n  return 0\n}\n# return\n");
    base.sluice("install", "--agent");
    String script = Files.readString(base.file("bin/setenv.sh"));
    base.write(
        "bin/setenv.sh",
        script.replaceFirst("(?m)^if .*\n", "")
            + "CATALINA_OPTS=\"-javaagent:%s=%s\" # %s\n"
                .formatted(
                    base.file("bin/sluice-agent.jar"),
                    base.file("conf/sluice.yaml"),
                    StartScript.MARK));
    assertThat(base.sluice("doctor").out()).contains("the agent is installed");

    base.write("bin/setenv.sh", "return\n" + Files.readString(base.file("bin/setenv.sh")));

    assertThat(base.sluice("doctor").out()).contains("may end before Sluice's line");
    base.sluice("install");
    assertThat(base.sluice("doctor").out()).contains("the agent is installed");
  }

  @Test
  void aWindowsScriptThatMayEndEarlyIsLeftToItsOwner() {
    ConfigText script = new ConfigText("if defined A goto :EOF\r\n".getBytes(UTF_8));

    assertThatThrownBy(
            () ->
                StartScript.WINDOWS.withAgent(
                    script, Path.of("setenv.bat"), Path.of("a.jar"), Path.of("p")))
        .hasMessageContainingAll("may end before", "-javaagent:a.jar=p");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SYSTEM 'hosts.xml'",
        "SYSTEM 'file:conf/hosts.xml'",
        "SYSTEM 'file://${catalina.base}/conf/hosts.xml'",
        "'" + HOST + "'"
      })
  void aHostFromAnEntityIsSeenAndTheFileComesBackAsItWas(String definition) throws IOException {
    base.write("conf/hosts.xml", HOST);
    String xml = withEntity(definition, Base.SERVER_XML.replace(HOST, "&part;"));

    assertThat(base.sluice("install").out()).contains("observes /app");

    assertThat(base.sluice("doctor").out())
        .contains("/app is set to observe", "the Valve is installed");
    base.sluice("uninstall");
    assertThat(base.file("conf/server.xml")).content(UTF_8).isEqualTo(xml);
  }

  @Test
  void anEngineFromAnEntityIsLeftToItsOwner() throws IOException {
    String service = "<Service><Engine name='Second'>%s" + HOST + "</Engine></Service>";
    base.write("conf/second.xml", service.formatted(""));
    withEntity("SYSTEM 'second.xml'", Base.SERVER_XML.replace("</Server>", "&part;</Server>"));

    assertThat(base.sluice("install").err()).contains("through an entity", "SluiceValve");

    base.write("conf/second.xml", service.formatted(ServerXml.valveLine("conf/sluice.yaml")));
    assertThat(base.sluice("install").status()).isZero();
    assertThat(base.sluice("doctor").out()).contains("no Valve guards /app");
    assertThat(base.sluice("uninstall").err()).contains("through an entity");
  }

  @ParameterizedTest
  @ValueSource(strings = {"absent.xml", "urn:example:hosts"})
  void anEntityThatIsNoFileIsNamed(String name) throws IOException {
    withEntity("SYSTEM '" + name + "'", Base.SERVER_XML.replace(HOST, "&part;"));

    Run run = base.sluice("install");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("server.xml", name);
  }

  private String withEntity(String definition, String serverXml) throws IOException {
    String xml =
        serverXml.replace("?>", "?>\n<!DOCTYPE Server [<!ENTITY part " + definition + ">]>");
    base.write("conf/server.xml", xml);
    return xml;
  }

  private static void layOutAsRedHat(Base base) throws IOException {
    base.write("conf/tomcat.conf", "TOMCAT_CFG_LOADED=1\n");
    base.write("conf/conf.d/heap.conf", "CATALINA_OPTS=-Xmx1g\n");
  }

  private String optionsOfRedHatsInstance(String name) throws IOException {
    ProcessBuilder shell =
        new ProcessBuilder(
                "sh",
                "-c",
                "for f in conf/conf.d/*.conf; do . ./$f; done; printf %s \"$CATALINA_OPTS\"")
            .directory(base.folder().toFile());
    shell.environment().put("NAME", name);
    return new String(shell.start().getInputStream().readAllBytes(), UTF_8);
  }
}
