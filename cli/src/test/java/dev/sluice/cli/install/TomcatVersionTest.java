package dev.sluice.cli.install;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TomcatVersionTest {
  @TempDir private Path folder;

  private Path home(String name, String version) throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
    manifest.getMainAttributes().putValue("Implementation-Version", version);
    Path lib = Files.createDirectories(folder.resolve(name).resolve("lib"));
    new JarOutputStream(Files.newOutputStream(lib.resolve("catalina.jar")), manifest).close();
    return lib.getParent();
  }

  @ParameterizedTest
  @ValueSource(strings = {"6.0.53", "7.0.109", "8.0.53", "12.0.0-M1"})
  void anUnsupportedTomcatIsRefusedAndLeftAsItWas(String version) throws IOException {
    assertRefused(Base.in(home("both", version)), "Tomcat " + version, "--agent");
    assertRefused(
        Base.in(folder.resolve("base")),
        "Tomcat " + version,
        "--catalina-home",
        folder.resolve("both"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"8.5.0", "9.0.0.M1", "10.0.27", "11.0.2"})
  void aSupportedOneIsInstalledWithoutACaveat(String version) throws IOException {
    Run run = Base.in(home("both", version)).sluice("install");

    assertThat(run.status()).isZero();
    assertThat(run.out()).doesNotContain("not found");
  }

  @Test
  void withoutItsHomeAnInstanceIsJudgedByItsServerXml() throws IOException {
    Base base = Base.in(folder);
    assertThat(base.sluice("install", "--dry-run").out()).contains("version was not found");
    assertRefused(base, "not a CATALINA_HOME", "--catalina-home", folder);

    base.write(
        "conf/server.xml",
        Base.SERVER_XML.replace(
            "<Server>", "<Server><Listener className='org.apache.catalina.core.JasperListener'/>"));
    assertRefused(base, "Tomcat 7");
    assertThat(base.sluice("doctor").out())
        .containsPattern("problem .*Tomcat 7")
        .doesNotContain("sluice uninstall", "the Valve is not in");

    base.write("conf/server.xml", "<server><featureManager/></server>");
    assertRefused(base, "not a Tomcat", "--agent");
  }

  private static void assertRefused(Base base, String why, Object... options) throws IOException {
    Map<String, String> before = base.snapshot();

    Run run = base.sluice("install", options);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(why);
    assertThat(base.snapshot()).isEqualTo(before);
  }
}
