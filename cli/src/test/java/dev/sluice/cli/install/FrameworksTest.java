package dev.sluice.cli.install;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.cli.Run;
import dev.sluice.config.PolicyReader;
import dev.sluice.policy.Rules;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code init}, {@code install} and {@code doctor} make of BIRT, Struts and slips. */
class FrameworksTest {
  private Base base;

  @BeforeEach
  void makeBase(@TempDir Path folder) throws IOException {
    base = Base.in(folder);
    base.write("webapps/shop/WEB-INF/lib/struts2-core-2.5.33.jar", "");
    base.write(
        "webapps/old/WEB-INF/web.xml", "<!-- org.apache.struts2.dispatcher.FilterDispatcher -->");
    base.write(
        "webapps/birt/WEB-INF/web.xml",
        """
        <param-name>BIRT_VIEWER_WORKING_FOLDER</param-name> <param-value>report</param-value>
        <servlet-class>org.eclipse.birt.report.servlet.ViewerServlet</servlet-class>""");
  }

  @Test
  void eachGetsItsProfileAndStrutsIsSaidToNeedTheAgent() throws IOException, InvalidFile {
    assertThat(base.sluice("init", "--policy", base.file("conf/sluice.yaml")).out())
        .contains("The agent is needed for /shop, which has Struts 2", "--agent");
    Rules rules = PolicyReader.read(base.file("conf/sluice.yaml")).rules();
    assertThat(rules.apps())
        .map(app -> app.contextPath() + " " + app.profile())
        .containsExactly("/app handlers", "/birt birt", "/old handlers", "/shop handlers");
    assertThat(rules.app("/birt").conventions().format().strip())
        .containsExactly(base.file("webapps/birt").toRealPath() + "/report/");
    assertThat(base.sluice("install").out()).contains("NEEDED for /shop (Struts 2)");
    assertThat(base.sluice("doctor").out())
        .containsPattern(
            "problem +/shop has Struts 2 in it, whose handlers only the agent can see");
    assertThat(base.sluice("install", "--agent").out()).doesNotContain("NEEDED");
    assertThat(base.sluice("doctor").status()).isZero();
  }

  @Test
  void doctorSaysWhenAnyoneCanChangeAProfile() throws IOException {
    base.write("conf/ours.yaml", "parameters: [a]");
    base.write("conf/sluice.yaml", "version: 1\napps: {/app: {roots: [/a], profile: ours.yaml}}");
    base.sluice("install");
    Files.setPosixFilePermissions(
        base.file("conf/ours.yaml"), PosixFilePermissions.fromString("rw-rw-rw-"));
    assertThat(base.sluice("doctor").out())
        .containsPattern("problem +anyone can change .*ours.yaml");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      /shop: {roots: [/a], path: /}                         | problem | has Struts 2 in it.* only by URL
          /shop: {roots: [/a], parameters: [a]}                 | problem | has Struts 2 in it
          /shop: {roots: [/a], profile: struts2}                | problem | an app is checked at entry points
      /shop: {roots: [/a], path: /, mode: observe}          | note    | has Struts 2 in it
      /birt: {roots: [/a], parameters: [__report], base: /} | problem | has the BIRT viewer in it
      /app: {roots: [/a], parameters: [a b]}                | problem | has a blank
      /app: {roots: ['/a*'], parameters: [a]}               | note    | no wildcards
      """)
  void doctorCountsWhatCanOpenSomethingAsAProblem(String app, String level, String message)
      throws IOException {
    base.write("conf/sluice.yaml", "version: 1\napps:\n  " + app);
    base.sluice("install");
    Run doctor = base.sluice("doctor");
    assertThat(doctor.out()).containsPattern(level + " .*" + message);
    assertThat(doctor.status()).isEqualTo(level.equals("problem") ? 1 : 0);
  }

  @Test
  void theFirstPolicyHasTheDeclaredRolesAndNoWarningOfHandlers() throws IOException, InvalidFile {
    base.write("webapps/shop/run.jsp", "request.getParameter(\"report\")");
    base.write(
        "webapps/shop/WEB-INF/web.xml",
        """
        <security-role id="a"><role-name> R&amp;D </role-name></security-role>
        <auth-constraint/>
        <security-role-ref><role-name>alias</role-name></security-role-ref>
        <!-- <security-role><role-name>old</role-name></security-role> -->
        <auth-constraint>
          <role-name>admin</role-name><role-name>*</role-name><role-name>**</role-name>
          <role-name>public</role-name><role-name></role-name><role-name>${who}</role-name>
        </auth-constraint>""");
    Path file = base.file("conf/sluice.yaml");
    base.sluice("init", "--policy", file);

    Rules rules = PolicyReader.read(file).rules();
    assertThat(rules.people().roles()).containsExactly("R&D", "admin");
    assertThat(rules.app("/shop").profile()).isEqualTo("handlers");
    assertThat(Run.sluice("check", file).out())
        .contains("/app has no roots")
        .doesNotContain("/shop", "/old");
  }

  @ParameterizedTest
  @CsvSource({
    "WEB-INF/lib/jolokia-core-1.7.2.jar, '', /old has Jolokia in it",
    "WEB-INF/lib/jersey-server-1.19.jar, '', /old has Jersey 1 in it",
    "WEB-INF/web.xml, javax.faces.webapp.FacesServlet, /old has JSF in it",
    "WEB-INF/lib/jersey-server-2.41.jar, '',"
  })
  void doctorNamesADispatcherThatItCannotSeeInto(String file, String text, String finding)
      throws IOException {
    base.write("webapps/old/" + file, text);
    base.sluice("install", "--agent");

    Run doctor = base.sluice("doctor");

    assertThat(doctor.status()).isZero();
    if (finding == null) {
      assertThat(doctor.out()).doesNotContain("cannot see into");
    } else {
      assertThat(doctor.out()).contains(finding, "count as one program", "docs/agent.md");
    }
  }
}
