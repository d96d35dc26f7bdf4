package dev.sluice.config;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.sluice.audit.journal.AuditSettings;
import dev.sluice.policy.App;
import dev.sluice.policy.IdentitySource;
import dev.sluice.policy.Network;
import dev.sluice.policy.People;
import dev.sluice.policy.Policy;
import dev.sluice.yaml.InvalidFile;
import dev.sluice.yaml.Problem;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PolicyReaderTest {
  private static final Path FILE = Path.of("/etc/tomcat/sluice.yaml");
  private static final String SMALL =
      """
      version: 1
      apps:
        /reports: {parameters: [report], roots: [/Finançe]}
      groups: {Planners: [user:ann]}
      """;

  @Test
  void readsEveryKeyOfTheFirstFormat() throws Exception {
    Policy policy =
        PolicyReader.read(Path.of("../core/src/test/resources/fixtures/policy-v1.yaml"));
    App sas = policy.rules().apps().get(0);

    assertThat(sas.conventions().parameters()).containsExactly("_program", "_report");
    assertThat(sas.ignoresCase()).isTrue();
    assertThat(sas.conventions().dialect().refusalTitle()).isEqualTo("Stored Process Error");
    assertThat(sas.identity().kind()).isEqualTo(IdentitySource.Kind.APPLICATION);
    assertThat(policy.rules().apps().get(1).maxBody()).isEqualTo(50L << 20);
    assertThat(policy.rules().people().groups())
        .extracting(People.Group::name)
        .contains("NO", "007");
    assertThat(policy.agent().resources()).hasSize(3);
    assertThat(NodeSettings.of(policy).audit().retainDays()).isEqualTo(400);
  }

  @Test
  void fileNamesStartFromThePolicysFolder() throws Exception {
    AuditSettings audit = NodeSettings.of(PolicyReader.read(SMALL, FILE)).audit();
    assertThat(audit.directory()).isEqualTo(Path.of("/etc/logs/sluice"));
    assertThat(audit.keyFile()).isEqualTo(Path.of("/etc/tomcat/sluice.key"));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          default: {read: {grant: [Planers]}}  | no group "Planers"; did you mean "Planners"?
          default: {read: {grant: [bob]}}      | write user:bob for a person
          default: {read: {grant: [user: bob]}}| write user:bob with no blank
          default: {read: [Planners]}          | needs grant or deny
          default: {read: {grant: Planners}}   | takes a list; write [Planners]
          default: {templates: [Hide]}         | no template "Hide"
          folder: {}                           | unknown key "folder" in the file; did you mean "folders"?
          folders:                             | write {} if it is meant to be empty
          folders: {/a /b: {}}                 | an entry of its own
          folders: {Finance: {}}               | did you mean "/Finance"?
          folders: {/a/*: {}}                  | there are no wildcards; write /a
          folders: {/a: {}, /a/: {}}           | is the folder on line 5
          groups: {}                           | "groups" is already on line 4
          mode: obsreve                        | did you mean "observe"?
          roles: [PUBLIC]                      | PUBLIC is built in
          users: {a: {logins: [B]}, b: {}}     | "b" already belongs to the user on line 5
          users: {a: {logins: ["CORP\\ann"]}}  | put single quotes round a backslash
          unrestricted: [PUBLIC]               | grant it in a rule instead
          rules: postgres                      | this needs a database
          audit: {rotate-size: big}            | use a size such as 50MB
          require-end: true                    | may be cut short
          postgres: {url: 'jdbc:postgresql://h/d?password=x'}          | name it in password-file
          agent: {entrypoints: [{app: /report, class: A, method: b}]}  | did you mean "/reports"?
          `\tmode: observe`                    | indented with a tab
          mode: [observe                       | opened on line 5
          """)
  void aMistakeIsReportedWithItsLineAndMend(String line, String message) {
    assertThat(problems((SMALL + line).getBytes(UTF_8)))
        .singleElement()
        .satisfies(p -> assertThat(p.toString()).startsWith(FILE + ":5: ").contains(message));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {roots: [/a]}                                        | nothing says how a request
          {path: /}                                            | needs "roots"
          {path: /, roots: [], identity: {header: X}}          | needs "trusted-proxies"
          {path: /, roots: [], charset: UTF-9}                 | did you mean "UTF-8"?
          {path: /, roots: [], permissions-table: a/b}         | is not one segment
          {profile: sas, roots: []}                            | did you mean "sas9"?
          {path: /, roots: [], identity: {header: X, trusted-proxies: [proxy]}} | not an address
          """)
  void aMistakeInAnAppIsReported(String app, String message) {
    assertThat(problems(("version: 1\napps:\n  /app: " + app).getBytes(UTF_8)))
        .singleElement()
        .satisfies(p -> assertThat(p.toString()).startsWith(FILE + ":3: ").contains(message));
  }

  @Test
  void allMistakesComeInOneRunInOrder() {
    String text = SMALL + "default: {read: {grant: [Nobody]}}\nmode: off\nfolders: {x: {}}\n";
    assertThat(problems(text.getBytes(UTF_8))).extracting(Problem::line).containsExactly(5, 6, 7);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "# only a comment\n", "version: 1\n", "version: 1\napps:\n"})
  void aFileThatGuardsNothingByAccidentIsRefused(String text) {
    assertThat(problems(text.getBytes(UTF_8))).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "UTF-16BE,false"})
  void readsTheSameAsWindowsSavesIt(String charset, boolean mark) throws Exception {
    byte[] bytes = ((mark ? "\uFEFF" : "") + SMALL.replace("\n", "\r\n")).getBytes(charset);
    assertThat(PolicyReader.read(bytes, FILE).hash())
        .isEqualTo(PolicyReader.read(SMALL, FILE).hash());
  }

  @Test
  void aLegacyCodePageIsNamedRatherThanMisread() {
    assertThat(problems(SMALL.getBytes(ISO_8859_1)).get(0).toString())
        .contains(":3: byte 0xE7 is not UTF-8", "legacy code page");
  }

  @Test
  void readsCharactersBeyondTheBasicPlaneAtAnyOffset() throws Exception {
    for (String pad : List.of("", " ")) {
      String text = "#" + pad + "😀".repeat(2000) + "\n" + SMALL;
      assertThat(PolicyReader.read(text, FILE).rules().apps()).hasSize(1);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "10.0.0.0/8, 10.255.0.1, true",
    "10.0.0.0/9, 10.128.0.1, false",
    "127.0.0.1, 127.0.0.2, false",
    "127.0.0.1, ::ffff:127.0.0.1, true",
    "::1, [0:0:0:0:0:0:0:1], true",
    "fe80::/10, fe80::1%eth0, true",
    "0.0.0.0/0, localhost, false"
  })
  void aNetworkHoldsAddressesAndNeverNames(String network, String address, boolean held) {
    assertThat(Network.parse(network).contains(address)).isEqualTo(held);
  }

  private static List<Problem> problems(byte[] bytes) {
    return catchThrowableOfType(InvalidFile.class, () -> PolicyReader.read(bytes, FILE)).problems();
  }
}
