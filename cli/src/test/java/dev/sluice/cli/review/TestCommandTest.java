package dev.sluice.cli.review;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.cli.Run;
import dev.sluice.cli.Workspace;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;

class TestCommandTest {
  private Workspace site;

  @BeforeEach
  void writePolicy(@TempDir Path folder) throws IOException {
    site = new Workspace(folder);
    site.write(
        "sluice.yaml",
        """
        version: 1
        mode: observe
        apps: {/app: {parameters: [p], roots: [/Fin]}}
        roles: [auditor]
        folders: {/Fin: {read: {grant: [user:ann, auditor]}}}
        """);
  }

  @Test
  void passesWhenEachVerdictIsAsExpectedWhateverTheMode() throws IOException {
    Run run =
        test(
            """
            app: /app
            cases:
              - {user: ann, program: /Fin/a, expect: allowed}
              - {user: ann, program: /Fin/a, permission: write, expect: refused}
              - {user: zoe, roles: [auditor], program: /Fin/a, expect: allowed}
              - {user: ann, program: /Home/a, expect: outside_roots}
              - {program: /Fin/a, expect: not_authenticated}
            """);

    assertThat(run.out().strip()).isEqualTo("5 passed, 0 failed");
    assertThat(run.status()).isZero();
  }

  @Test
  void aFailureIsToldWithItsLineAndInWellFormedXml() throws Exception {
    Run run =
        test(
            """
            - {user: ann, program: /Fin/a, expect: allowed}
            - {name: "<b>\\e & \\"x\\"", user: bob, program: /Fin/a, expect: outside_roots}
            """);

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out())
        .contains("cases.yaml:2:", "expected outside_roots, but it is folder_denied");
    assertThat(junit().getAttribute("tests")).isEqualTo("2");
    Element failed = (Element) junit().getElementsByTagName("failure").item(0).getParentNode();
    assertThat(failed.getAttribute("name")).isEqualTo("<b>\\u001b & \"x\" (line 2)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "# nothing\n", "[]", "cases: []", "cases:", "app: /app"})
  void aTableWithoutCasesFails(String table) throws Exception {
    assertThat(test(table).status()).isEqualTo(1);
    assertThat(junit().getAttribute("failures")).isEqualTo("1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          - {usr: ann, program: /Fin/a, expect: refused}          | did you mean "user"?
          - {user: ann, program: /Fin/a}                          | needs "expect"
          - {program: /Fin/a, expect: alowed}                     | did you mean "allowed"?
          - {app: /ap, program: /Fin/a, expect: refused}          | did you mean /app?
          - {roles: [auditer], program: /Fin/a, expect: refused}  | did you mean "auditor"?
          """)
  void aTypoInTheTableIsNeverAPass(String table, String message) throws IOException {
    Run run = test(table);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("cases.yaml:1:", message);
  }

  @Test
  void resultsNeverOverwriteThePolicy() throws IOException {
    Run run = site.sluice("test", site.write("cases.yaml", "[]"), "--junit", site.policy());

    assertThat(run.status()).isEqualTo(2);
    assertThat(site.policy()).content().startsWith("version: 1");
  }

  private Run test(String table) throws IOException {
    return site.sluice(
        "test", site.write("cases.yaml", table), "--junit", site.folder().resolve("out/junit.xml"));
  }

  private Element junit() throws Exception {
    File file = site.folder().resolve("out/junit.xml").toFile();
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(file)
        .getDocumentElement();
  }
}
