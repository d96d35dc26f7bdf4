package dev.sluice.cli.install;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.config.NodeSettings;
import dev.sluice.config.PolicyReader;
import dev.sluice.policy.App;
import dev.sluice.policy.Policy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InitCommandTest {
  @Test
  void describesEachApplicationItFinds(@TempDir Path folder) throws Exception {
    Base base = Base.in(folder);
    base.write("webapps/ROOT/WEB-INF/web.xml", "<display-name>Welcome to Tomcat</display-name>");
    base.write("webapps/manager/index.jsp", "");
    base.write("webapps/SASStoredProcess/index.jsp", "");
    base.write("webapps/shop#old##007/index.jsp", "");
    base.write("webapps/broken.war", "not a zip");
    base.write("conf/Catalina/localhost/birt.xml", "<Context docBase='${catalina.base}/viewer'/>");
    base.write("viewer/a.jsp", "request.getParameter(\"__report\")");
    try (ZipOutputStream war =
        new ZipOutputStream(Files.newOutputStream(base.file("webapps/files.war")))) {
      war.putNextEntry(new ZipEntry("WEB-INF/web.xml"));
      war.write(
          "<servlet-name>webdav</servlet-name> <url-pattern>/dav/*</url-pattern>".getBytes(UTF_8));
    }
    Path file = folder.resolve("first.yaml");

    assertThat(base.sluice("init", "--policy", file).status()).isZero();

    Policy policy = PolicyReader.read(file);
    assertThat(policy.rules().apps())
        .allMatch(App::observes)
        .map(
            app ->
                app.contextPath()
                    + " "
                    + app.conventions().parameters()
                    + " "
                    + app.conventions().path())
        .containsExactly(
            "/SASStoredProcess [_program, _report] null",
            "/app [report] null",
            "/birt [__report] null",
            "/broken [] null",
            "/files [] /dav",
            "/shop/old [] null");
    assertThat(policy.rules().apps())
        .filteredOn(app -> app.conventions().judgesHandlers())
        .map(App::contextPath)
        .containsExactly("/app", "/birt", "/broken", "/shop/old");
    assertThat(policy.rules().app("/app").roots()).isEmpty();
    assertThat(NodeSettings.of(policy).audit().directory()).isEqualTo(base.file("logs/sluice"));
    assertThat(file).content().contains("# Left alone: /, /manager");
  }

  @Test
  void neverOverwritesAPolicy(@TempDir Path folder) throws IOException {
    Base base = Base.in(folder);
    Path file = base.write("sluice.yaml", "mine");

    assertThat(base.sluice("init", "--policy", file).status()).isEqualTo(2);
    assertThat(file).hasContent("mine");
  }
}
